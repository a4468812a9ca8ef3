pub fn html(_: &certify::Certification, _: notation::Style) -> String {
    String::new()
}
