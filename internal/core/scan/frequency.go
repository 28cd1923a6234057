package scan

// weights guesses how many of some 12,000 bytes of mixed prose, logs and source
// code have each value. A byte outside ASCII is only looked for in text of its
// own script, so it has the weight that it has there, scaled down: lead bytes
// are common, and continuation bytes share their mass among 64 values.
var weights = [256]uint16{
	// NUL, the controls, tab, LF and CR.
	4, 1, 1, 1, 1, 1, 1, 1, 1, 90, 200, 1, 1, 30, 1, 1,
	1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
	// space ! " # $ % & ' ( ) * + , - . /
	1300, 10, 80, 5, 4, 5, 7, 30, 45, 45, 12, 8, 100, 70, 150, 80,
	// 0 to 9 : ; < = > ?
	130, 110, 85, 55, 50, 50, 45, 40, 42, 42, 60, 25, 10, 40, 12, 12,
	// @ A to O
	3, 35, 16, 26, 20, 30, 15, 13, 16, 38, 5, 6, 20, 22, 21, 20,
	// P to Z [ \ ] ^ _
	21, 2, 22, 35, 40, 10, 6, 15, 4, 8, 2, 14, 5, 14, 1, 35,
	// ` a to o
	2, 470, 95, 190, 230, 720, 130, 125, 250, 420, 12, 50, 260, 155, 410, 450,
	// p to z { | } ~ DEL
	135, 8, 370, 380, 540, 185, 62, 105, 25, 105, 12, 14, 4, 14, 1, 1,
	// Continuation bytes. Most alphabets keep their small letters at both ends.
	40, 32, 32, 22, 16, 14, 14, 16, 18, 14, 12, 16, 20, 12, 10, 16,
	10, 9, 8, 8, 9, 9, 9, 9, 9, 10, 10, 8, 10, 9, 8, 9,
	10, 9, 8, 8, 14, 10, 8, 12, 10, 10, 9, 8, 8, 9, 9, 9,
	36, 16, 20, 14, 18, 34, 10, 12, 34, 14, 22, 24, 22, 30, 40, 18,
	// Leads of two bytes: Latin, Greek, Cyrillic, Hebrew, Arabic.
	1, 1, 8, 30, 8, 8, 1, 1, 1, 1, 1, 1, 1, 1, 90, 60,
	300, 150, 1, 1, 1, 10, 4, 90, 90, 90, 2, 4, 1, 1, 1, 1,
	// Leads of three bytes: Indic and Thai, punctuation, kana, Han, Hangul.
	90, 10, 15, 90, 60, 90, 70, 50, 50, 35, 20, 50, 50, 20, 1, 15,
	// Leads of four bytes, and bytes that UTF-8 never has.
	4, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2,
}

// totalWeight is the sum of weights.
const totalWeight = 12241

// Frequency guesses the share of a typical text's bytes that are in set, from 0
// for the empty set to 1 for the full one.
func Frequency(set ByteSet) float64 {
	if set.Len() > 128 {
		return 1 - Frequency(set.Complement())
	}
	sum := 0
	for b := range set.All() {
		sum += int(weights[b])
	}
	return float64(sum) / totalWeight
}
