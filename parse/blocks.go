package parse

// This file has Unicode's blocks, which several dialects name in \p.

import (
	"strconv"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// block returns the block of the Basic Multilingual Plane that has a loose name.
func block(name string) (Set, bool) {
	start, found := rune(0), false
	for word := range strings.FieldsSeq(blocks) {
		hex, names, _ := strings.Cut(word, "=")
		next, _ := strconv.ParseUint(hex, 16, 21)
		if found {
			return charset.Between(start, rune(next)*16-1), true
		}
		start, found = rune(next)*16, name != "" && strings.Contains(","+names+",", ","+name+",")
	}
	return Set{}, false
}

// blocks lists where each block starts, in sixteens. It ends at the next entry,
// and an entry without a name is a gap.
const blocks = `0=basiclatin,ascii 8=latin1supplement,latin1sup,latin1 10=latinextendeda 18=latinextendedb 25=ipaextensions
	2B=spacingmodifierletters 30=combiningdiacriticalmarks,diacriticals 37=greekandcoptic,greek 40=cyrillic 50=cyrillicsupplement
	53=armenian 59=hebrew 60=arabic 70=syriac 75=arabicsupplement 78=thaana 7C=nko 80=samaritan 84=mandaic 86=syriacsupplement
	87=arabicextendedb 8A=arabicextendeda 90=devanagari 98=bengali A0=gurmukhi A8=gujarati B0=oriya B8=tamil C0=telugu C8=kannada
	D0=malayalam D8=sinhala E0=thai E8=lao F0=tibetan 100=myanmar 10A=georgian 110=hanguljamo,jamo 120=ethiopic
	138=ethiopicsupplement 13A=cherokee 140=unifiedcanadianaboriginalsyllabics,ucas 168=ogham 16A=runic 170=tagalog 172=hanunoo
	174=buhid 176=tagbanwa 178=khmer 180=mongolian 18B=unifiedcanadianaboriginalsyllabicsextended 190=limbu 195=taile 198=newtailue
	19E=khmersymbols 1A0=buginese 1A2=taitham 1AB=combiningdiacriticalmarksextended 1B0=balinese 1B8=sundanese 1BC=batak 1C0=lepcha
	1C5=olchiki 1C8=cyrillicextendedc 1C9=georgianextended 1CC=sundanesesupplement 1CD=vedicextensions 1D0=phoneticextensions
	1D8=phoneticextensionssupplement 1DC=combiningdiacriticalmarkssupplement 1E0=latinextendedadditional 1F0=greekextended
	200=generalpunctuation 207=superscriptsandsubscripts 20A=currencysymbols 20D=combiningdiacriticalmarksforsymbols
	210=letterlikesymbols 215=numberforms 219=arrows 220=mathematicaloperators 230=miscellaneoustechnical 240=controlpictures
	244=opticalcharacterrecognition 246=enclosedalphanumerics 250=boxdrawing 258=blockelements 25A=geometricshapes
	260=miscellaneoussymbols 270=dingbats 27C=miscellaneousmathematicalsymbolsa 27F=supplementalarrowsa 280=braillepatterns,braille
	290=supplementalarrowsb 298=miscellaneousmathematicalsymbolsb 2A0=supplementalmathematicaloperators
	2B0=miscellaneoussymbolsandarrows 2C0=glagolitic 2C6=latinextendedc 2C8=coptic 2D0=georgiansupplement 2D3=tifinagh
	2D8=ethiopicextended 2DE=cyrillicextendeda 2E0=supplementalpunctuation 2E8=cjkradicalssupplement 2F0=kangxiradicals 2FE=
	2FF=ideographicdescriptioncharacters 300=cjksymbolsandpunctuation 304=hiragana 30A=katakana 310=bopomofo
	313=hangulcompatibilityjamo 319=kanbun 31A=bopomofoextended 31C=cjkstrokes 31F=katakanaphoneticextensions
	320=enclosedcjklettersandmonths 330=cjkcompatibility 340=cjkunifiedideographsextensiona,cjkexta 4DC=yijinghexagramsymbols
	4E0=cjkunifiedideographs,cjk A00=yisyllables A49=yiradicals A4D=lisu A50=vai A64=cyrillicextendedb A6A=bamum
	A70=modifiertoneletters A72=latinextendedd A80=sylotinagri A83=commonindicnumberforms A84=phagspa A88=saurashtra
	A8E=devanagariextended A90=kayahli A93=rejang A96=hanguljamoextendeda A98=javanese A9E=myanmarextendedb AA0=cham
	AA6=myanmarextendeda AA8=taiviet AAE=meeteimayekextensions AB0=ethiopicextendeda AB3=latinextendede AB7=cherokeesupplement
	ABC=meeteimayek AC0=hangulsyllables,hangul D7B=hanguljamoextendedb D80=highsurrogates DB8=highprivateusesurrogates
	DC0=lowsurrogates E00=privateusearea,privateuse F90=cjkcompatibilityideographs FB0=alphabeticpresentationforms
	FB5=arabicpresentationformsa FE0=variationselectors FE1=verticalforms FE2=combininghalfmarks FE3=cjkcompatibilityforms
	FE5=smallformvariants FE7=arabicpresentationformsb FF0=halfwidthandfullwidthforms FFF=specials 1000=`
