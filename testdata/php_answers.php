<?php
// Answers the cases of php.jsonl with PHP's own preg functions. To add a case,
// append a line without "want" and run:
//
//	php php_answers.php < php.jsonl > new.jsonl && mv new.jsonl php.jsonl
//
// Text is a JSON string, or {"hex": "..."} where it is not valid UTF-8.

function decode($text) {
    return is_array($text) ? hex2bin($text['hex']) : $text;
}

function encode(string $text) {
    return preg_match('//u', $text) ? $text : ['hex' => bin2hex($text)];
}

function spans(array $groups): array {
    $spans = [];
    foreach ($groups as $key => [$text, $offset]) {
        if (is_int($key)) {
            array_push($spans, $offset, $offset < 0 ? -1 : $offset + strlen($text));
        }
    }
    return $spans;
}

// Returns null if PHP reports an error.
function answer(array $case): ?array {
    $pattern = decode($case['pattern'] ?? '');
    $subject = decode($case['subject'] ?? '');
    $limit = $case['limit'] ?? -1;
    switch ($case['function']) {
    case 'match_all':
        $flags = PREG_SET_ORDER | PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL;
        $found = @preg_match_all($pattern, $subject, $matches, $flags, $case['offset'] ?? 0);
        return $found === false ? null : ['spans' => array_map('spans', $matches)];
    case 'replace':
        $text = @preg_replace($pattern, decode($case['template']), $subject, $limit, $count);
        return $text === null ? null : ['texts' => [encode($text)], 'count' => $count];
    case 'split':
        $flags = PREG_SPLIT_OFFSET_CAPTURE
            | (empty($case['no_empty']) ? 0 : PREG_SPLIT_NO_EMPTY)
            | (empty($case['delim_capture']) ? 0 : PREG_SPLIT_DELIM_CAPTURE);
        $pieces = @preg_split($pattern, $subject, $limit, $flags);
        return $pieces === false ? null : ['spans' => array_map(fn($piece) => spans([$piece]), $pieces)];
    case 'grep':
        $kept = @preg_grep($pattern, explode(',', $subject), empty($case['invert']) ? 0 : PREG_GREP_INVERT);
        return $kept === false ? null : ['texts' => array_map('encode', array_values($kept))];
    case 'quote':
        return ['texts' => [encode(preg_quote($subject, $case['delimiter'] ?? null))]];
    }
}

while (($line = fgets(STDIN)) !== false) {
    $case = json_decode($line, true, flags: JSON_THROW_ON_ERROR);
    $case['want'] = answer($case) ?? ['error' => true];
    echo json_encode($case, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE), "\n";
}
