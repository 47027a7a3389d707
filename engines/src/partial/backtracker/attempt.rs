//! One attempt of the backtracker.
//!
//! All state is in registers, and each write to one pushes a frame that undoes it. So a choice is
//! only a place and a position.
//!
//! With `(a|.b)c\1` on `abcab`, the split pushes a choice of the second branch. The first takes
//! `a`, and closing the group pushes the old values of its two registers. When `c` fails,
//! backtracking pops those, which unsets the group, and then the choice. If the text were only
//! `abca`, the `\1` would then need a byte that has not come, and the attempt would end as
//! undecided.

use ctpcre_formats::outline::register::{CALL, KEEP, MARK, SCAN_END};
use ctpcre_formats::outline::{Op, case};

use super::frames::{Frame, Frames};
use crate::engine::forms::Form;
use crate::engine::protocol::{Flags, Stop, UNSET};
use crate::kernels::scans::SMALL;
use crate::partial::outline::Program;
use crate::partial::window::Window;
use crate::unicode::generated::{Folding, folded_repeat_end, grapheme_end, is_script_run};

/// How an attempt ends.
pub(super) enum Ending {
    Match(usize),
    /// No start before `next` is tried, and none at all if that is `UNSET`.
    Failed {
        next: usize,
    },
    Undecided,
    GaveUp(Stop),
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        Self::GaveUp(stop)
    }
}

/// The position to go on from, or `None` to backtrack.
type Step = Result<Option<usize>, Ending>;

pub(super) struct Attempt<'r> {
    registers: &'r mut [usize],
    frames: Frames,
    steps_left: usize,
    /// The last mark that any attempt has passed.
    pub last_mark: Option<usize>,
}

fn known<T>(answer: Option<T>) -> Result<T, Ending> {
    answer.ok_or(Ending::Undecided)
}

fn step_back<F: Form>(bytes: &[u8], at: usize) -> Option<usize> {
    match F::HAS_SEQUENCES {
        true => F::decode_back(bytes, at).map(|found| found.1),
        false => at.checked_sub(F::UNIT),
    }
}

fn consume<F: Form>(window: &Window<'_>, at: usize, test: impl Fn(u32) -> bool) -> Step {
    known(window.is_end(at))?;
    Ok(F::decode(window.bytes, at).filter(|found| test(found.0)).map(|found| found.1))
}

/// Consumes `text`. `case` is one of [`case`].
fn consume_text<F: Form, const UNICODE: bool>(
    window: &Window<'_>,
    mut at: usize,
    mut text: &[u8],
    case: usize,
) -> Step {
    let folding = match case {
        case::UNICODE if UNICODE => Some(Folding::Unicode),
        case::RESTRICTED if UNICODE => Some(Folding::Restricted),
        case::TURKISH if UNICODE => Some(Folding::Turkish),
        _ => None,
    };
    while let [wanted, ..] = text {
        known(window.is_end(at))?;
        let width = folding.and(F::decode(text, 0)).map_or(1, |found| found.1);
        let is_same =
            |it: &&u8| *it == wanted || case == case::ASCII && it.eq_ignore_ascii_case(wanted);
        let end = match folding {
            Some(folding) => folded_repeat_end::<F>(window.bytes, at, &text[..width], folding),
            None => window.bytes.get(at).filter(is_same).map(|_| at + 1),
        };
        let Some(end) = end else { return Ok(None) };
        (at, text) = (end, &text[width..]);
    }
    Ok(Some(at))
}

/// Whether going on from `place` is sure to fail on the next character, so needs no frame.
fn is_hopeless<F: Form>(program: &Program<'_>, bytes: &[u8], mut place: usize, at: usize) -> bool {
    if let (Op::Jump, target) = program.instruction(place) {
        place = target;
    }
    let instruction @ (Op::Char | Op::Set, _) = program.instruction(place) else { return false };
    F::decode(bytes, at).is_some_and(|found| !program.takes(instruction, found.0))
}

/// How far the `body` of a lazy loop of one instruction goes before its `exit` is worth trying. It
/// leaves the last character to the body.
fn pass_hopeless<F: Form>(
    program: &Program<'_>,
    bytes: &[u8],
    (body, exit): (usize, usize),
    mut at: usize,
) -> usize {
    let (body @ (Op::Char | Op::Set, _), exit @ (Op::Char | Op::Set, _)) =
        (program.instruction(body), program.instruction(exit))
    else {
        return at;
    };
    let (passed, mut last) = (program.ascii_taken(body) & !program.ascii_taken(exit), at);
    while let Some((character, end)) = F::decode(bytes, at)
        && match character {
            ..0x80 => passed >> character & 1 != 0,
            _ => program.takes(body, character) && !program.takes(exit, character),
        }
    {
        (last, at) = (at, end);
    }
    last
}

impl<'r> Attempt<'r> {
    #[inline]
    pub fn new(registers: &'r mut [usize], steps_left: usize) -> Self {
        Self { registers, frames: Frames::new(), steps_left, last_mark: None }
    }

    pub fn register(&self, register: usize) -> usize {
        self.registers.get(register).copied().unwrap_or(UNSET)
    }

    fn write(&mut self, register: usize, value: usize) -> Result<(), Stop> {
        let Some(old) = self.registers.get_mut(register).filter(|old| **old != value) else {
            return Ok(());
        };
        let value = core::mem::replace(old, value);
        self.frames.push(Frame::Undo { register: register as u32, value })
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Stop::Steps)?;
        Ok(())
    }

    pub fn run<F: Form, const UNICODE: bool>(
        &mut self,
        program: &Program<'_>,
        whole: &Window<'_>,
        start: usize,
    ) -> Ending {
        self.frames.len = 0;
        self.registers.fill(UNSET);
        self.registers.iter_mut().take(KEEP + 1).for_each(|keep| *keep = start);
        let (mut place, mut at) = (program.entry, start);
        loop {
            let window = match whole.bytes.get(..self.register(SCAN_END)) {
                Some(bytes) => {
                    let flags = Flags(whole.flags.0 & !Flags::NOT_EOL.0);
                    &Window { bytes, is_last: true, flags, ..*whole }
                }
                None => whole,
            };
            let next = match self.step::<F, UNICODE>((program, window), whole.bytes, &mut place, at)
            {
                Ok(Some(at)) => Ok((place, at)),
                Ok(None) => self.backtrack::<F>(whole.bytes),
                Err(ending) => Err(ending),
            };
            match next {
                Ok(next) => (place, at) = next,
                Err(ending) => return ending,
            }
        }
    }

    /// Pops every frame above `height`, and takes no choice.
    fn unwind(&mut self, height: usize) {
        while self.frames.len > height {
            if let Some(Frame::Undo { register, value }) = self.frames.pop()
                && let Some(register) = self.registers.get_mut(register as usize)
            {
                *register = value;
            }
        }
    }

    fn backtrack<F: Form>(&mut self, bytes: &[u8]) -> Result<(usize, usize), Ending> {
        loop {
            match self.frames.pop().ok_or(Ending::Failed { next: 0 })? {
                Frame::Undo { register, value } => self.registers[register as usize] = value,
                Frame::Choice { place, at } => return Ok((place as usize, at)),
                Frame::Run { place, at, floor } => {
                    let at = step_back::<F>(bytes, at).unwrap_or(floor);
                    if at > floor {
                        self.frames.push(Frame::Run { place, at, floor })?;
                    }
                    return Ok((place as usize, at));
                }
                Frame::Behind { place, at, left } => {
                    let at = F::decode(bytes, at).map_or(at + F::UNIT, |found| found.1);
                    if left > 1 {
                        self.frames.push(Frame::Behind { place, at, left: left - 1 })?;
                    }
                    return Ok((place as usize, at));
                }
                Frame::Unwind { height } => self.unwind(height),
                Frame::End { next } => return Err(Ending::Failed { next }),
                Frame::Mark { .. } | Frame::Call { .. } => {}
            }
        }
    }

    /// Runs the instruction at `place`, and moves that on.
    #[inline]
    fn step<F: Form, const UNICODE: bool>(
        &mut self,
        (program, window): (&Program<'_>, &Window<'_>),
        unscanned: &[u8],
        place: &mut usize,
        at: usize,
    ) -> Step {
        self.spend(1)?;
        let instruction @ (op, argument) = program.instruction(*place);
        *place += 1;
        let is_lazy_loop = op == Op::Split && argument + 2 == *place;
        if !SMALL && is_lazy_loop && is_hopeless::<F>(program, window.bytes, *place, at) {
            let end = pass_hopeless::<F>(program, window.bytes, (argument, *place), at);
            self.spend(end - at)?;
            *place = argument;
            return Ok(Some(end));
        }
        let mut operand = || {
            *place += 1;
            program.operand(*place - 1)
        };
        let (bytes, saved) = (window.bytes, self.register(argument));
        let mut jumps = false;
        match op {
            Op::Char | Op::Set => {
                return consume::<F>(window, at, |c| program.takes(instruction, c));
            }
            Op::Unit => return Ok((!known(window.is_end(at))?).then_some(at + F::UNIT)),
            Op::Grapheme if UNICODE => {
                let end = grapheme_end::<F>(bytes, at);
                self.spend(end.map_or(0, |end| end - at))?;
                return known(window.is_end(end.unwrap_or(at))).map(|_| end);
            }
            Op::Run => {
                let counts = (operand(), operand());
                return self.take_run::<F>((program, window), (argument, *place), counts, at);
            }
            Op::Text => {
                let text = unscanned.get(saved..self.register(argument + 1)).unwrap_or(&[]);
                self.spend(text.len())?;
                return consume_text::<F, UNICODE>(window, at, text, operand());
            }
            Op::Behind => {
                let least = operand();
                return self.go_behind::<F>(bytes, *place, (least, argument), at);
            }
            Op::Split | Op::SplitLazily => {
                jumps = op == Op::SplitLazily;
                let other = if jumps { *place } else { argument };
                if !is_hopeless::<F>(program, bytes, other, at) {
                    self.frames.push(Frame::Choice { place: other as u32, at })?;
                }
            }
            Op::Jump => jumps = true,
            Op::Leave => jumps = self.register(operand()) == at,
            Op::IfBelow => jumps = self.register(operand()) < operand(),
            Op::IfSet => jumps = self.register(operand()) != UNSET,
            Op::Enter | Op::Save => self.write(argument, at)?,
            Op::Keep => self.write(KEEP, at)?,
            Op::Restore => return Ok(Some(saved)),
            Op::Arrive => return Ok((at == saved).then_some(at)),
            Op::Close => {
                self.write(argument, self.register(operand()))?;
                self.write(argument + 1, at)?;
            }
            Op::Zero => self.write(argument, 0)?,
            Op::Increment => self.write(argument, saved.wrapping_add(1))?,
            Op::Height => {
                // The frame that undoes this write lies below the height.
                self.frames.push(Frame::Undo { register: argument as u32, value: saved })?;
                self.registers[argument] = self.frames.len;
            }
            Op::Cut => {
                self.spend(self.frames.len.saturating_sub(saved))?;
                self.frames.cut(saved);
            }
            Op::Scan => {
                self.write(operand(), self.register(SCAN_END))?;
                self.write(SCAN_END, self.register(argument + 1))?;
                return Ok(Some(saved));
            }
            Op::Unscan => self.write(SCAN_END, saved)?,
            Op::ScriptRun if UNICODE => {
                let text = bytes.get(saved..at).unwrap_or(&[]);
                self.spend(text.len())?;
                return Ok(is_script_run::<F>(text).then_some(at));
            }
            Op::Call => {
                let is_atomic = operand() != 0;
                self.call(Frame::Call { place: *place as u32, is_atomic })?;
                jumps = true;
            }
            Op::Return => *place = self.leave_call(argument != 0)?,
            Op::Name | Op::Mark => {
                self.last_mark = Some(argument);
                self.write(MARK, argument)?;
                if op == Op::Mark {
                    self.frames.push(Frame::Mark { name: argument as u32, at })?;
                }
            }
            Op::Unwind => self.frames.push(Frame::Unwind { height: saved })?,
            Op::Prune => self.frames.push(Frame::End { next: 0 })?,
            Op::Skip => self.frames.push(Frame::End { next: at })?,
            Op::Commit => self.frames.push(Frame::End { next: UNSET })?,
            Op::SkipTo => self.skip_to(argument, operand())?,
            Op::Match if self.register(KEEP) != at || window.takes_empty(program, at) => {
                return Err(Ending::Match(at));
            }
            _ => return Ok(known(window.holds::<F>(program, instruction, at))?.then_some(at)),
        }
        if jumps {
            *place = argument;
        }
        Ok(Some(at))
    }

    fn take_run<F: Form>(
        &mut self,
        (program, window): (&Program<'_>, &Window<'_>),
        (set, place): (usize, usize),
        (least, most): (usize, usize),
        mut at: usize,
    ) -> Step {
        let (mut count, mut floor) = (0, at);
        while (count < most || most == u32::MAX as usize)
            && let Some(end) = consume::<F>(window, at, |it| program.has(set, it))?
        {
            (at, count) = (end, count + 1);
            floor = if count == least { at } else { floor };
        }
        self.spend(count)?;
        if count > least {
            self.frames.push(Frame::Run { place: place as u32, at, floor })?;
        }
        Ok((count >= least).then_some(at))
    }

    fn go_behind<F: Form>(
        &mut self,
        bytes: &[u8],
        place: usize,
        (least, most): (usize, usize),
        mut at: usize,
    ) -> Step {
        let mut count = 0;
        while count < most
            && let Some(before) = step_back::<F>(bytes, at)
        {
            (at, count) = (before, count + 1);
        }
        self.spend(count)?;
        if count > least {
            self.frames.push(Frame::Behind { place: place as u32, at, left: count - least })?;
        }
        Ok((count >= least).then_some(at))
    }

    fn call(&mut self, frame: Frame) -> Result<(), Stop> {
        let height = self.frames.len;
        self.spend(self.registers.len())?;
        self.frames.push(frame)?;
        for (register, &value) in self.registers.iter().enumerate().skip(CALL) {
            self.frames.push(Frame::Undo { register: register as u32, value })?;
        }
        self.registers[CALL] = height;
        Ok(())
    }

    /// Gives the caller its registers back. Returns the place after the call.
    fn leave_call(&mut self, is_accepted: bool) -> Result<usize, Stop> {
        let height = self.register(CALL);
        let Some(&mut Frame::Call { place, is_atomic }) = self.frames.get(height) else {
            return Err(Stop::Memory);
        };
        if is_atomic || is_accepted {
            let lasting = [KEEP, MARK].map(|register| (register, self.register(register)));
            self.unwind(height);
            lasting.into_iter().try_for_each(|(register, value)| self.write(register, value))?;
        } else {
            for index in 1..=self.registers.len() - CALL {
                if let Some(&mut Frame::Undo { register, value }) = self.frames.get(height + index)
                {
                    self.write(register as usize, value)?;
                }
            }
        }
        Ok(place as usize)
    }

    fn skip_to(&mut self, wanted: usize, barrier: usize) -> Result<(), Stop> {
        for index in (0..self.frames.len).rev() {
            self.spend(1)?;
            if let Some(&mut Frame::Mark { name, at }) = self.frames.get(index)
                && name as usize == wanted
            {
                return self.frames.push(match barrier {
                    0 => Frame::End { next: at },
                    _ => Frame::Unwind { height: self.register(barrier) },
                });
            }
        }
        Ok(())
    }
}
