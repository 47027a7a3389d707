//! A list of words, as a trie.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::searches;

macro_rules! words {
    () => {
        pcre!(
            "(?x) ^(
            aabgb|aafccc|abcccd|abebde|acaebg|acah|acahc|achg|adccb|adga|adhaad|
            adhhdf|aecdfg|afdceg|afgdg|agdg|agec|agggfb|aghb|ahdggc|ahfdg|ahhf|
            baaefh|babae|bbdc|bbeec|bbgcce|bcbhd|bcebf|bdbaaa|bdda|bdeb|bdfaa|
            beaga|bebecb|bebh|bebhb|bfagbg|bfcd|bfha|bgfhdb|bggeeh|bheba|bhfb|
            caaa|caag|cabeb|cadebh|cbfbc|cbfegf|cbge|ccfe|cdedd|ceehf|cehag|cfbg|
            cfebcc|cfgde|chaeb|daedh|dahc|dahgf|dbef|dbfaa|dcbcg|dcecd|ddacf|
            ddgc|deagc|dedagf|dedbc|dehg|dgadag|dgdh|dgff|dgfh|dhdagf|dhea|
            eabbah|eabe|eagcd|ebcbdg|ebgddf|ecaad|ecdc|edddfe|edeb|edfffg|edhc|
            edhf|edhgfe|eefch|eefd|eehcf|efcegb|efge|efhg|eggcb|ehhag|ehhfg|
            fabhhf|fbgfcb|fbhbc|fdgeaf|fdhbeg|fedf|fefab|fefff|feggeh|fffb|fgedg|
            fgfaf|gaecda|gafha|gafhed|gbbfh|gbdgd|gbeb|gbeedg|gbfbha|gccda|gchef|
            gdebe|gdeehg|geacd|gecbaf|gechdf|geche|geha|gfed|gfhaha|gfhbg|ggah|
            ggcfh|ghbch|hacf|haebe|hbaeg|hcagdf|hcdc|hcehcc|hdbg|hddfhh|hdgh|
            heaa|hefh|hfcac|hfeg|hgdbh|hhgc|éa|🦀a|hhhhhhh
            )(!)"
        )
    };
}

searches! {
    "word": words!(), "hhhhhhh!";
    "astral word": words!(), "🦀a!";
    "astral twin of a letter": words!(), "\u{100E9}a!";
    "basic twin of an astral letter": words!(), "\u{F980}a!";
}
