package parse

// This file has Unicode's blocks, which several dialects name in \p.

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// block returns the block that has a loose name.
func (p *parser) block(name string) (Set, bool) {
	const costOfLookup = 512
	p.spend(costOfLookup)
	if long, ok := alias(blockAliases, name); ok {
		name = long
	}
	var ranges []charset.Range
	start, inside := rune(0), false
	for word := range strings.FieldsSeq(blocks) {
		hex, known, _ := strings.Cut(word, "=")
		next, _ := strconv.ParseUint(hex, 16, 21)
		if inside {
			ranges = append(ranges, charset.Range{Lo: start, Hi: rune(next)*16 - 1})
		}
		start, inside = rune(next)*16, cmp.Or(known, "noblock") == name
	}
	return charset.FromSorted(ranges), ranges != nil
}

// blocks lists where each block starts, in sixteens. It ends at the next entry,
// and an entry without a name is a gap.
const blocks = `0=basiclatin 8=latin1supplement 10=latinextendeda 18=latinextendedb 25=ipaextensions 2B=spacingmodifierletters
	30=combiningdiacriticalmarks 37=greekandcoptic 40=cyrillic 50=cyrillicsupplement 53=armenian 59=hebrew 60=arabic 70=syriac
	75=arabicsupplement 78=thaana 7C=nko 80=samaritan 84=mandaic 86=syriacsupplement 87=arabicextendedb 8A=arabicextendeda
	90=devanagari 98=bengali A0=gurmukhi A8=gujarati B0=oriya B8=tamil C0=telugu C8=kannada D0=malayalam D8=sinhala E0=thai E8=lao
	F0=tibetan 100=myanmar 10A=georgian 110=hanguljamo 120=ethiopic 138=ethiopicsupplement 13A=cherokee
	140=unifiedcanadianaboriginalsyllabics 168=ogham 16A=runic 170=tagalog 172=hanunoo 174=buhid 176=tagbanwa 178=khmer
	180=mongolian 18B=unifiedcanadianaboriginalsyllabicsextended 190=limbu 195=taile 198=newtailue 19E=khmersymbols 1A0=buginese
	1A2=taitham 1AB=combiningdiacriticalmarksextended 1B0=balinese 1B8=sundanese 1BC=batak 1C0=lepcha 1C5=olchiki
	1C8=cyrillicextendedc 1C9=georgianextended 1CC=sundanesesupplement 1CD=vedicextensions 1D0=phoneticextensions
	1D8=phoneticextensionssupplement 1DC=combiningdiacriticalmarkssupplement 1E0=latinextendedadditional 1F0=greekextended
	200=generalpunctuation 207=superscriptsandsubscripts 20A=currencysymbols 20D=combiningdiacriticalmarksforsymbols
	210=letterlikesymbols 215=numberforms 219=arrows 220=mathematicaloperators 230=miscellaneoustechnical 240=controlpictures
	244=opticalcharacterrecognition 246=enclosedalphanumerics 250=boxdrawing 258=blockelements 25A=geometricshapes
	260=miscellaneoussymbols 270=dingbats 27C=miscellaneousmathematicalsymbolsa 27F=supplementalarrowsa 280=braillepatterns
	290=supplementalarrowsb 298=miscellaneousmathematicalsymbolsb 2A0=supplementalmathematicaloperators
	2B0=miscellaneoussymbolsandarrows 2C0=glagolitic 2C6=latinextendedc 2C8=coptic 2D0=georgiansupplement 2D3=tifinagh
	2D8=ethiopicextended 2DE=cyrillicextendeda 2E0=supplementalpunctuation 2E8=cjkradicalssupplement 2F0=kangxiradicals 2FE=
	2FF=ideographicdescriptioncharacters 300=cjksymbolsandpunctuation 304=hiragana 30A=katakana 310=bopomofo
	313=hangulcompatibilityjamo 319=kanbun 31A=bopomofoextended 31C=cjkstrokes 31F=katakanaphoneticextensions
	320=enclosedcjklettersandmonths 330=cjkcompatibility 340=cjkunifiedideographsextensiona 4DC=yijinghexagramsymbols
	4E0=cjkunifiedideographs A00=yisyllables A49=yiradicals A4D=lisu A50=vai A64=cyrillicextendedb A6A=bamum
	A70=modifiertoneletters A72=latinextendedd A80=sylotinagri A83=commonindicnumberforms A84=phagspa A88=saurashtra
	A8E=devanagariextended A90=kayahli A93=rejang A96=hanguljamoextendeda A98=javanese A9E=myanmarextendedb AA0=cham
	AA6=myanmarextendeda AA8=taiviet AAE=meeteimayekextensions AB0=ethiopicextendeda AB3=latinextendede AB7=cherokeesupplement
	ABC=meeteimayek AC0=hangulsyllables D7B=hanguljamoextendedb D80=highsurrogates DB8=highprivateusesurrogates DC0=lowsurrogates
	E00=privateusearea F90=cjkcompatibilityideographs FB0=alphabeticpresentationforms FB5=arabicpresentationformsa
	FE0=variationselectors FE1=verticalforms FE2=combininghalfmarks FE3=cjkcompatibilityforms FE5=smallformvariants
	FE7=arabicpresentationformsb FF0=halfwidthandfullwidthforms FFF=specials 1000=linearbsyllabary 1008=linearbideograms
	1010=aegeannumbers 1014=ancientgreeknumbers 1019=ancientsymbols 101D=phaistosdisc 1020= 1028=lycian 102A=carian
	102E=copticepactnumbers 1030=olditalic 1033=gothic 1035=oldpermic 1038=ugaritic 103A=oldpersian 103E= 1040=deseret
	1045=shavian 1048=osmanya 104B=osage 1050=elbasan 1053=caucasianalbanian 1057=vithkuqi 105C=todhri 1060=lineara
	1078=latinextendedf 107C= 1080=cypriotsyllabary 1084=imperialaramaic 1086=palmyrene 1088=nabataean 108B= 108E=hatran
	1090=phoenician 1092=lydian 1094= 1098=meroitichieroglyphs 109A=meroiticcursive 10A0=kharoshthi 10A6=oldsoutharabian
	10A8=oldnortharabian 10AA= 10AC=manichaean 10B0=avestan 10B4=inscriptionalparthian 10B6=inscriptionalpahlavi
	10B8=psalterpahlavi 10BB= 10C0=oldturkic 10C5= 10C8=oldhungarian 10D0=hanifirohingya 10D4=garay 10D9= 10E6=ruminumeralsymbols
	10E8=yezidi 10EC=arabicextendedc 10F0=oldsogdian 10F3=sogdian 10F7=olduyghur 10FB=chorasmian 10FE=elymaic 1100=brahmi
	1108=kaithi 110D=sorasompeng 1110=chakma 1115=mahajani 1118=sharada 111E=sinhalaarchaicnumbers 1120=khojki 1125= 1128=multani
	112B=khudawadi 1130=grantha 1138=tulutigalari 1140=newa 1148=tirhuta 114E= 1158=siddham 1160=modi 1166=mongoliansupplement
	1168=takri 116D=myanmarextendedc 1170=ahom 1175= 1180=dogra 1185= 118A=warangciti 1190=divesakuru 1196= 119A=nandinagari
	11A0=zanabazarsquare 11A5=soyombo 11AB=unifiedcanadianaboriginalsyllabicsextendeda 11AC=paucinhau 11B0=devanagariextendeda
	11B6= 11BC=sunuwar 11C0=bhaiksuki 11C7=marchen 11CC= 11D0=masaramgondi 11D6=gunjalagondi 11DB= 11EE=makasar 11F0=kawi 11F6=
	11FB=lisusupplement 11FC=tamilsupplement 1200=cuneiform 1240=cuneiformnumbersandpunctuation 1248=earlydynasticcuneiform 1255=
	12F9=cyprominoan 1300=egyptianhieroglyphs 1343=egyptianhieroglyphformatcontrols 1346=egyptianhieroglyphsextendeda
	1440=anatolianhieroglyphs 1468= 1610=gurungkhema 1614= 1680=bamumsupplement 16A4=mro 16A7=tangsa 16AD=bassavah
	16B0=pahawhhmong 16B9= 16D4=kiratrai 16D8= 16E4=medefaidrin 16EA= 16F0=miao 16FA= 16FE=ideographicsymbolsandpunctuation
	1700=tangut 1880=tangutcomponents 18B0=khitansmallscript 18D0=tangutsupplement 18D8= 1AFF=kanaextendedb 1B00=kanasupplement
	1B10=kanaextendeda 1B13=smallkanaextension 1B17=nushu 1B30= 1BC0=duployan 1BCA=shorthandformatcontrols 1BCB=
	1CC0=symbolsforlegacycomputingsupplement 1CEC= 1CF0=znamennymusicalnotation 1CFD= 1D00=byzantinemusicalsymbols
	1D10=musicalsymbols 1D20=ancientgreekmusicalnotation 1D25= 1D2C=kaktoviknumerals 1D2E=mayannumerals 1D30=taixuanjingsymbols
	1D36=countingrodnumerals 1D38= 1D40=mathematicalalphanumericsymbols 1D80=suttonsignwriting 1DAB= 1DF0=latinextendedg
	1E00=glagoliticsupplement 1E03=cyrillicextendedd 1E09= 1E10=nyiakengpuachuehmong 1E15= 1E29=toto 1E2C=wancho 1E30=
	1E4D=nagmundari 1E50= 1E5D=olonal 1E60= 1E7E=ethiopicextendedb 1E80=mendekikakui 1E8E= 1E90=adlam 1E96= 1EC7=indicsiyaqnumbers
	1ECC= 1ED0=ottomansiyaqnumbers 1ED5= 1EE0=arabicmathematicalalphabeticsymbols 1EF0= 1F00=mahjongtiles 1F03=dominotiles
	1F0A=playingcards 1F10=enclosedalphanumericsupplement 1F20=enclosedideographicsupplement
	1F30=miscellaneoussymbolsandpictographs 1F60=emoticons 1F65=ornamentaldingbats 1F68=transportandmapsymbols
	1F70=alchemicalsymbols 1F78=geometricshapesextended 1F80=supplementalarrowsc 1F90=supplementalsymbolsandpictographs
	1FA0=chesssymbols 1FA7=symbolsandpictographsextendeda 1FB0=symbolsforlegacycomputing 1FC0= 2000=cjkunifiedideographsextensionb
	2A6E= 2A70=cjkunifiedideographsextensionc 2B74=cjkunifiedideographsextensiond 2B82=cjkunifiedideographsextensione
	2CEB=cjkunifiedideographsextensionf 2EBF=cjkunifiedideographsextensioni 2EE6= 2F80=cjkcompatibilityideographssupplement 2FA2=
	3000=cjkunifiedideographsextensiong 3135=cjkunifiedideographsextensionh 323B= E000=tags E008=
	E010=variationselectorssupplement E01F= F000=supplementaryprivateuseareaa 10000=supplementaryprivateuseareab 11000=`
