//! The named sets: categories, scripts, Boolean properties, bidi classes and display widths.

use std::collections::{BTreeMap, BTreeSet};

use icu_properties::props::{
    BidiClass, EastAsianWidth, GeneralCategory, IndicConjunctBreak, NamedEnumeratedProperty, Script,
};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, PropertyNamesLong, PropertyNamesShort};
use regex_syntax::hir::ClassUnicode;

use crate::ranges::{collect, parse};

/// The bytes of a key in the index.
const KEY_BYTES: usize = 32;

/// The groups of general categories, each with its aliases.
const CATEGORY_GROUPS: &str = "L=Letter LC=Cased_Letter M=Mark N=Number P=Punctuation S=Symbol
    Z=Separator C=Other";

/// The Boolean properties that PCRE2 knows, each with its aliases, but for `InCB`.
const BOOLEANS: &str = "ASCII ASCII_Hex_Digit=AHex Alphabetic=Alpha Bidi_Control=Bidi_C
    Bidi_Mirrored=Bidi_M Case_Ignorable=CI Cased Changes_When_Casefolded=CWCF
    Changes_When_Casemapped=CWCM Changes_When_Lowercased=CWL Changes_When_Titlecased=CWT
    Changes_When_Uppercased=CWU Dash Default_Ignorable_Code_Point=DI Deprecated=Dep
    Diacritic=Dia Emoji Emoji_Component=EComp Emoji_Modifier=EMod Emoji_Modifier_Base=EBase
    Emoji_Presentation=EPres Extended_Pictographic=ExtPict Extender=Ext Grapheme_Base=Gr_Base
    Grapheme_Extend=Gr_Ext Grapheme_Link=Gr_Link Hex_Digit=Hex IDS_Binary_Operator=IDSB
    IDS_Trinary_Operator=IDST IDS_Unary_Operator=IDSU ID_Compat_Math_Continue
    ID_Compat_Math_Start ID_Continue=IDC ID_Start=IDS Ideographic=Ideo Join_Control=Join_C
    Logical_Order_Exception=LOE Lowercase=Lower Math Modifier_Combining_Mark=MCM
    Noncharacter_Code_Point=NChar Pattern_Syntax=Pat_Syn Pattern_White_Space=Pat_WS
    Prepended_Concatenation_Mark=PCM Quotation_Mark=QMark Radical Regional_Indicator=RI
    Sentence_Terminal=STerm Soft_Dotted=SD Terminal_Punctuation=Term Unified_Ideograph=UIdeo
    Uppercase=Upper Variation_Selector=VS White_Space=WSpace=space XID_Continue=XIDC
    XID_Start=XIDS";

/// The tables of named sets.
pub struct Tables {
    /// Sorted records: a key padded with zeros, then its set's offset as a little-endian `u32`.
    /// A key is a letter for the kind of property and a name in lower case without `_`.
    pub index: Vec<u8>,
    /// Each set as LEB128 numbers: the count of its ranges, then for each the distance from the
    /// last one's end to its start, and from its start to its end.
    pub sets: Vec<u8>,
    /// The names to suggest for a misspelt one, a line each.
    pub names: String,
}

#[derive(Default)]
struct Builder {
    offsets_by_key: BTreeMap<String, usize>,
    offsets_by_set: BTreeMap<Vec<u8>, usize>,
    sets: Vec<u8>,
    names: BTreeSet<&'static str>,
}

impl Tables {
    pub fn new() -> Self {
        let mut builder = Builder::default();
        builder.add_categories();
        builder.add_scripts();
        builder.add_booleans();
        for (_, [short, long], set) in values::<BidiClass>() {
            builder.add('d', &[short, long], &set);
        }
        builder.add_widths();
        let mut index = Vec::new();
        for (key, &offset) in &builder.offsets_by_key {
            index.extend(key.bytes().chain(std::iter::repeat_n(0, KEY_BYTES - key.len())));
            index.extend((offset as u32).to_le_bytes());
        }
        let names = builder.names.iter().flat_map(|name| [name, "\n"]).collect();
        Self { index, sets: builder.sets, names }
    }
}

impl Builder {
    fn add(&mut self, kind: char, aliases: &[&str], set: &ClassUnicode) {
        let offset = *self.offsets_by_set.entry(pack(set)).or_insert_with_key(|packed| {
            self.sets.extend(packed);
            self.sets.len() - packed.len()
        });
        for alias in aliases {
            let key = format!("{kind}{}", alias.replace('_', "").to_lowercase());
            self.offsets_by_key.insert(key, offset);
        }
    }

    /// Adds a list of entries such as `Name=Alias`.
    fn add_listed(&mut self, kind: char, list: &'static str) {
        for entry in list.split_whitespace() {
            let aliases: Vec<&str> = entry.split('=').collect();
            self.add(kind, &aliases, &parse(&format!(r"\p{{{}}}", aliases[aliases.len() - 1])));
            self.names.insert(aliases[0]);
        }
    }

    fn add_categories(&mut self) {
        self.add_listed('g', CATEGORY_GROUPS);
        for (_, aliases, set) in values::<GeneralCategory>() {
            self.add('g', &aliases, &set);
            self.names.insert(aliases[0]);
        }
    }

    fn add_scripts(&mut self) {
        for (script, names, mut set) in values::<Script>() {
            let mut aliases = names.to_vec();
            match script {
                Script::Coptic => aliases.push("Qaac"),
                Script::Inherited => aliases.push("Qaai"),
                _ => {}
            }
            self.add('s', &aliases, &set);
            // For PCRE2 a character's own script counts even where its extensions omit it.
            set.union(&collect(ScriptWithExtensions::new().get_script_extensions_ranges(script)));
            self.add('x', &aliases, &set);
            self.names.insert(names[1]);
        }
    }

    fn add_booleans(&mut self) {
        self.add_listed('b', BOOLEANS);
        let conjuncts = CodePointMapData::<IndicConjunctBreak>::new();
        let members = conjuncts.iter_ranges_for_value_complemented(IndicConjunctBreak::None);
        self.add('b', &["InCB"], &collect(members));
        self.names.insert("InCB");
    }

    fn add_widths(&mut self) {
        let widths = CodePointMapData::<EastAsianWidth>::new();
        let double = [EastAsianWidth::Wide, EastAsianWidth::Fullwidth];
        let double = double.into_iter().flat_map(|width| widths.iter_ranges_for_value(width));
        self.add('w', &["double"], &collect(double));
        let zero = parse(r"[\p{Mn}\p{Me}\p{Cf}\p{gcb=V}\p{gcb=T}--\u{AD}]");
        self.add('w', &["zero"], &zero);
    }
}

/// Each value of a property that some code point has, its short and long names, and its set.
fn values<T>() -> Vec<(T, [&'static str; 2], ClassUnicode)>
where
    T: NamedEnumeratedProperty + icu_properties::props::EnumeratedProperty,
{
    let mut by_name = BTreeMap::new();
    for range in CodePointMapData::<T>::new().iter_ranges() {
        let short = PropertyNamesShort::<T>::new().get(range.value);
        let long = PropertyNamesLong::<T>::new().get(range.value);
        let names = [short, long].map(|name| name.expect("each value has names"));
        by_name.entry(names).or_insert((range.value, Vec::new())).1.push(range.range);
    }
    by_name.into_iter().map(|(names, (value, ranges))| (value, names, collect(ranges))).collect()
}

fn pack(set: &ClassUnicode) -> Vec<u8> {
    let mut bounds = Vec::new();
    for range in set.iter() {
        let (low, high) = (u32::from(range.start()), u32::from(range.end()));
        // A range of `char` steps over the surrogates.
        if low < 0xD800 && high > 0xDFFF {
            bounds.extend([low, 0xD7FF, 0xE000, high]);
        } else {
            bounds.extend([low, high]);
        }
    }
    let (mut packed, mut previous) = (Vec::new(), 0);
    push_number(&mut packed, bounds.len() as u32 / 2);
    for bound in bounds {
        push_number(&mut packed, bound - previous);
        previous = bound;
    }
    packed
}

fn push_number(packed: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        packed.push(number as u8 | 0x80);
        number >>= 7;
    }
    packed.push(number as u8);
}
