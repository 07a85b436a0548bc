/// Whether `list`, which is separated by spaces, has the extension `name`.
pub fn has_extension(list: &str, name: &str) -> bool {
    list.contains(name)
}
