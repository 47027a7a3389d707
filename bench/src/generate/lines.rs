//! Short lines of the formats that programs parse.

use super::dice::Dice;

const WORDS: &str =
    "api|assets|cart|images|index|login|orders|report|search|static|status|users|v1|v2";
const AGENTS: &str = "curl/8.5.0\
    |Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\
    |Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) \
    Chrome/126.0 Safari/537.36";

/// A line of the format `name`. One in ten loses a character, so that failing is measured too.
pub fn line(name: &str, dice: &Dice) -> Option<String> {
    let mut line = match name {
        "date" => date(dice),
        "timestamp" => timestamp(dice),
        "ipv4" => address(dice),
        "nmea" => nmea(dice),
        "at-response" => at_response(dice),
        "request-line" => {
            let method = dice.pick("GET|GET|POST|PUT|DELETE|HEAD");
            format!("{method} {} HTTP/1.{}", path(dice), dice.roll(0, 1))
        }
        "access-log" => access_log(dice),
        "syslog" => syslog(dice),
        "uri" => {
            let (scheme, host) = (dice.pick("http|https"), words(dice, ".", 2));
            format!("{scheme}://{host}.example{}{}", path(dice), dice.pick("||#top"))
        }
        "semver" => {
            let [major, minor, patch] = [12, 40, 200].map(|top| dice.roll(0, top));
            let (pre, build) = (dice.pick("||-rc.1|-alpha"), dice.pick("||+build.77"));
            format!("{major}.{minor}.{patch}{pre}{build}")
        }
        "email" => {
            let (before, user) = (words(dice, " ", 6), words(dice, ".", 2));
            format!("{before} {user}@{}.example {}", dice.pick(WORDS), words(dice, " ", 4))
        }
        "logfmt" => format!("{} {}", pair(dice), dice.several(7, " ", &|| pair(dice))),
        _ => return None,
    };
    if dice.one_in(10) {
        line.remove(dice.roll(0, line.len() - 1));
    }
    Some(line)
}

fn words(dice: &Dice, separator: &str, most: usize) -> String {
    dice.several(most, separator, &|| dice.pick(WORDS).to_owned())
}

fn date(dice: &Dice) -> String {
    format!("{}-{:02}-{:02}", dice.roll(1970, 2038), dice.roll(1, 12), dice.roll(1, 28))
}

fn clock(dice: &Dice, separator: &str) -> String {
    [23, 59, 59].map(|top| format!("{:02}", dice.roll(0, top))).join(separator)
}

fn timestamp(dice: &Dice) -> String {
    let fraction = dice.sometimes(2, format!(".{}", dice.roll(0, 999_999)));
    format!("{}T{}{fraction}{}", date(dice), clock(dice, ":"), dice.pick("Z|+01:00|-08:00"))
}

fn address(dice: &Dice) -> String {
    [255; 4].map(|top| dice.roll(0, top).to_string()).join(".")
}

fn path(dice: &Dice) -> String {
    let ends = format!("||.html|?id={}", dice.roll(1, 99_999));
    format!("/{}{}", words(dice, "/", 4), dice.pick(&ends))
}

fn pair(dice: &Dice) -> String {
    let (number, word, phrase) = (dice.roll(0, 9999), dice.pick(WORDS), words(dice, " ", 5));
    let values = format!(r#"{number}|{word}|"{phrase}"|"a \"b\" c""#);
    format!("{}={}", dice.pick(WORDS), dice.pick(&values))
}

fn nmea(dice: &Dice) -> String {
    let (talker, time) = (dice.pick("GP|GN"), clock(dice, ""));
    let north = format!("{}.{:04},{}", dice.roll(1000, 8959), dice.roll(0, 9999), dice.pick("N|S"));
    let east =
        format!("{:05}.{:04},{}", dice.roll(0, 17_959), dice.roll(0, 9999), dice.pick("E|W"));
    let (fix, satellites, sum) = (dice.roll(0, 2), dice.roll(3, 14), dice.roll(0, 255));
    let dilution = dice.roll(5, 40) as f64 / 10.0;
    let altitude = dice.roll(0, 30_200) as f64 / 10.0 - 20.0;
    format!(
        "${talker}GGA,{time}.00,{north},{east},{fix},{satellites:02},{dilution:.1},{altitude:.1},\
         M,46.9,M,,*{sum:02X}"
    )
}

fn at_response(dice: &Dice) -> String {
    let text = dice.sometimes(2, format!(",\"{:04X}\"", dice.roll(0, 0xFFFF)));
    let command = dice.pick("CREG|CSQ|CGREG|COPS");
    format!("+{command}: {},{}{text}", dice.roll(0, 31), dice.roll(0, 99))
}

fn access_log(dice: &Dice) -> String {
    let time = format!("{:02}/Oct/2025:{} +0000", dice.roll(1, 28), clock(dice, ":"));
    let request = format!("{} {} HTTP/1.1", dice.pick("GET|POST"), path(dice));
    let (status, size) = (dice.pick("200|200|304|404"), dice.roll(0, 90_000));
    let (host, agent) = (address(dice), dice.pick(AGENTS));
    format!(r#"{host} - - [{time}] "{request}" {status} {size} "-" "{agent}""#)
}

fn syslog(dice: &Dice) -> String {
    let (day, time, host) = (dice.roll(1, 28), clock(dice, ":"), dice.roll(1, 40));
    let program = dice.pick("sshd|cron|kernel");
    let process = dice.sometimes(2, format!("[{}]", dice.roll(1, 32_000)));
    format!("Oct {day:2} {time} host{host} {program}{process}: {}", words(dice, " ", 12))
}
