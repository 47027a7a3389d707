//! The items that join a matcher to the runtime's types: the struct of fields, and the
//! implementation of `EncodedPattern`.

use super::fields::{Field, group_type, group_type_with};
use crate::analysis::Length;
use crate::emit::{Matcher, group_names, haystack_type, readable};
use crate::hir::{Callout, EmptyMatches, Encoding, Hir};
use crate::partial::Outline;
use crate::source::byte_string;

/// Whether users can name the struct of fields.
#[derive(Clone, Copy, Debug)]
pub enum Naming<'a> {
    /// They cannot. It stands beside the matcher.
    Anonymous,
    /// They call it this. It stands one module further out than the matcher, where it cannot
    /// shadow what the matcher names, and where the runtime's hidden module is `runtime`.
    Named(&'a str),
}

/// All that the items of one pattern are written from.
#[derive(Clone, Copy, Debug)]
pub struct Interface<'a> {
    /// The pattern as written.
    pub pattern: &'a [u8],
    /// The pattern as meant.
    pub hir: &'a Hir,
    /// The fields of its captures.
    pub fields: &'a [Field<'a>],
    /// Its code.
    pub matcher: &'a Matcher,
    /// Its outline, unless users cannot reach the pattern.
    pub outline: Option<&'a Outline>,
    /// What the struct of fields is called.
    pub naming: Naming<'a>,
}

impl Interface<'_> {
    /// The name of the type that implements `EncodedPattern`.
    pub fn type_name(&self) -> &str {
        match self.naming {
            Naming::Named(name) => name,
            Naming::Anonymous if self.fields.is_empty() => "Unnamed",
            Naming::Anonymous => "Fields",
        }
    }

    /// The definition of that type.
    pub fn definition(&self) -> String {
        let name = self.type_name();
        if let Naming::Named(_) = self.naming {
            return self.documented_definition(name);
        }
        if self.fields.is_empty() {
            return format!("pub struct {name};");
        }
        let fields = self.each_field(&|field| self.declaration(field, "Option"));
        format!("#[derive(Clone, Copy, Debug)] pub struct {name}<'h> {{ {fields} }}")
    }

    fn documented_definition(&self, name: &str) -> String {
        let mut fields = self.each_field(&|field| {
            let declaration = self.declaration(field, "runtime::Option");
            format!("#[doc = \"The group `{}`.\"] {declaration}", field.name.name)
        });
        if self.fields.is_empty() {
            fields += "haystack: runtime::PhantomData<&'h ()>";
        }
        format!(
            "#[doc = \"The named groups of a match.\"] \
             #[derive(runtime::Clone, runtime::Copy, runtime::Debug, runtime::PartialEq, \
             runtime::Eq, runtime::Hash)] pub struct {name}<'h> {{ {fields} }}"
        )
    }

    fn declaration(&self, field: &Field<'_>, option: &str) -> String {
        let group_type = group_type_with(self.hir, field.name.always_set, option);
        format!("pub r#{}: {group_type}", field.identifier)
    }

    /// The implementation of `EncodedPattern`, which stands beside the matcher.
    pub fn implementation(&self) -> String {
        let name = self.type_name();
        let path = match self.naming {
            Naming::Named(_) => format!("super::{name}"),
            Naming::Anonymous => name.to_owned(),
        };
        let (implementor, fields) = match self.naming {
            Naming::Anonymous if self.fields.is_empty() => (path, self.no_fields()),
            _ => (format!("{path}<'_>"), self.fields_of(&path)),
        };
        let (constants, searches, groups) = (self.constants(), self.searches(), self.groups());
        let haystack = haystack_type(self.hir);
        let unwatched = || (String::new(), "type Watcher = partial::Table<Bytes>;".into());
        let (beside, outline) = self.outline.map_or_else(unwatched, Outline::to_rust);
        format!(
            "{beside} impl EncodedPattern for {implementor} {{ type Text = {haystack}; \
             {constants} {searches} {fields} {groups} {outline} }}"
        )
    }

    fn constants(&self) -> String {
        let Hir { marks, callouts, settings, .. } = self.hir;
        let haystack = haystack_type(self.hir);
        let mut source = format!("const SOURCE: &'static str = {:?};", readable(self.pattern));
        if settings.steps_by_byte() {
            source += "const IS_UTF8: bool = false;";
        }
        // The two rules differ only for a pattern that can match the empty string.
        if settings.empty_matches == EmptyMatches::Regex
            && Length::of(&self.hir.root, settings.encoding).min == 0
        {
            source += "const DROPS_ADJACENT_EMPTY: bool = true;";
        }
        if settings.last_mark {
            source += "const TRACKS_MARKS: bool = true;";
        }
        if self.matcher.bulky {
            source += "const BULKY: bool = true;";
        }
        source += &list("NAMES", "(&'static str, usize)", group_names(self.hir));
        let marks = marks.iter().map(|mark| self.literal(mark));
        source += &list("MARKS", &format!("&'static {haystack}"), marks.collect());
        let callouts = callouts.iter().map(|callout| {
            let text = callout.text.as_ref().map(|text| format!("Some({})", self.literal(text)));
            let text = text.as_deref().unwrap_or("None");
            let Callout { number, pattern_offset: offset, next_item_len: len, .. } = callout;
            format!("CalloutSite::new({number}, {text}, {offset}, {len})")
        });
        source + &list("CALLOUTS", &format!("CalloutSite<{haystack}>"), callouts.collect())
    }

    fn searches(&self) -> String {
        let all = self.hir.slot_count();
        let span = if self.matcher.reads_groups { all } else { 2 };
        let mut source = format!(
            "type AllSlots = [usize; {all}]; type SpanSlots = [usize; {span}]; type State = State; \
             #[inline] fn search<S: Slots>(h: &[u8], from: usize, flags: Flags, slots: &mut S, \
             state: &mut State) -> Outcome {{ search(h, from, flags, slots, state) }}"
        );
        if self.hir.calls_back() {
            source += "fn search_with_callouts(h: &[u8], from: usize, flags: Flags, \
                slots: &mut Self::AllSlots, handler: &mut CalloutHandler<'_>) -> Outcome \
                { search_with_callouts(h, from, flags, slots, handler) }";
        }
        source
    }

    fn no_fields(&self) -> String {
        self.reader("Named", "NoFields", "NoFields", false)
    }

    fn fields_of(&self, path: &str) -> String {
        let mut values = self.each_field(&|Field { identifier, name }| {
            let value = match &name.groups[..] {
                [group] => read(group.0, name.always_set),
                groups => {
                    let numbers: Vec<u32> = groups.iter().map(|group| group.0).collect();
                    read(format!("first_set(slots, &{numbers:?})"), name.always_set)
                }
            };
            format!("r#{identifier}: {value}")
        });
        if self.fields.is_empty() {
            values += "haystack: PhantomData";
        }
        let value = format!("{path} {{ {values} }}");
        self.reader("Named", &format!("{path}<'h>"), &value, !self.fields.is_empty())
    }

    fn groups(&self) -> String {
        let (mut types, mut values) = (String::new(), String::new());
        for (index, group) in self.hir.groups.iter().enumerate() {
            types += &(group_type(self.hir, group.always_set) + ",");
            values += &(read(index + 1, group.always_set) + ",");
        }
        let has_groups = !self.hir.groups.is_empty();
        let value = if has_groups { format!("({values})") } else { String::new() };
        self.reader("Numbered", &format!("({types})"), &value, has_groups)
    }

    /// An associated type, and the function of the same name that reads one from the slots.
    fn reader(&self, name: &str, definition: &str, value: &str, reads_slots: bool) -> String {
        let (function, haystack) = (name.to_ascii_lowercase(), haystack_type(self.hir));
        let (h, slots) = if reads_slots { ("h", "slots") } else { ("_", "_") };
        format!(
            "type {name}<'h> = {definition}; #[inline] fn {function}<'h>({h}: &'h {haystack}, \
             {slots}: &[usize]) -> Self::{name}<'h> {{ {value} }}"
        )
    }

    fn each_field(&self, write: &dyn Fn(&Field<'_>) -> String) -> String {
        self.fields.iter().map(write).collect::<Vec<_>>().join(", ")
    }

    /// `text` as a literal of the haystack's type.
    fn literal(&self, text: &[u8]) -> String {
        let (encoding, string) = (self.hir.settings.encoding, String::from_utf8_lossy(text));
        let characters = string.chars().map(u32::from);
        match encoding {
            Encoding::Utf8 => format!("{string:?}"),
            Encoding::Page(_) => {
                byte_string(&characters.flat_map(|it| encoding.encode(it)).collect::<Vec<_>>())
            }
            Encoding::Utf16(_) => format!("&{:?}", string.encode_utf16().collect::<Vec<_>>()),
            Encoding::Utf32(_) => format!("&{:?}", characters.collect::<Vec<_>>()),
            Encoding::Bytes | Encoding::LossyUtf8 => byte_string(text),
        }
    }
}

/// The expression for the text of a group.
fn read(group: impl std::fmt::Display, always_set: bool) -> String {
    let function = if always_set { "required_group" } else { "optional_group" };
    format!("{function}(h, slots, {group})")
}

/// A constant slice, or nothing where the trait's empty default serves.
fn list(name: &str, element: &str, items: Vec<String>) -> String {
    if items.is_empty() {
        return String::new();
    }
    format!("const {name}: &'static [{element}] = &[{}];", items.join(", "))
}
