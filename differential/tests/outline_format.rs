//! The compiler and the runtime number an outline's instructions alike.

#[test]
fn each_instruction_has_one_number() {
    let written = format!("{:?}", ctpcre_compiler::partial::Op::ALL);
    assert_eq!(written, format!("{:?}", ctpcre::__private::partial::Op::ALL));
}
