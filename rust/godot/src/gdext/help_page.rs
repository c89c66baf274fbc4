#![allow(unsafe_code)]

/// Gives the editor a class's page, in the XML of Godot's own help. Only an editor has this function.
pub fn load_help_page(xml: &str) {
    // SAFETY: the function reads the given bytes before it returns.
    unsafe {
        godot::sys::interface_fn!(editor_help_load_xml_from_utf8_chars_and_len)(
            xml.as_ptr().cast(),
            xml.len() as i64,
        );
    }
}
