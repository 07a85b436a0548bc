//! A glow program that knows nothing of the lessons, under snapshot test.

// ANCHOR: test
use glow::HasContext;

#[test]
fn a_gold_square() {
    // SAFETY: the harness has made the context current.
    let frame = harness::capture(64, 64, |gl| unsafe {
        gl.enable(glow::SCISSOR_TEST);
        gl.scissor(8, 8, 32, 32);
        gl.clear_color(1.0, 0.8, 0.2, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
    });
    harness::assert_frame!("gold_square", frame);
}
// ANCHOR_END: test

#[test]
#[should_panic(expected = "GL_INVALID_ENUM")]
fn a_gl_error_fails() {
    // SAFETY: as above.
    harness::capture(1, 1, |gl| unsafe { gl.enable(glow::TRIANGLES) });
}

#[test]
#[should_panic(expected = "leaked GL objects: texture 1")]
fn a_leak_fails() {
    // SAFETY: as above.
    harness::capture(1, 1, |gl| unsafe {
        gl.bind_texture(glow::TEXTURE_2D, gl.create_texture().ok())
    });
}
