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
#[should_panic(
    expected = "leaked GL objects: texture 1, buffer 1, framebuffer 2, renderbuffer 3, program 1, \
                shader 2, vertex array 1, sampler 1, query 1 ("
)]
fn a_leak_of_any_kind_fails() {
    // SAFETY: as above.
    harness::capture(1, 1, |gl| unsafe {
        gl.bind_texture(glow::TEXTURE_2D, gl.create_texture().ok());
        gl.bind_buffer(glow::ARRAY_BUFFER, gl.create_buffer().ok());
        gl.bind_framebuffer(glow::FRAMEBUFFER, gl.create_framebuffer().ok());
        gl.bind_renderbuffer(glow::RENDERBUFFER, gl.create_renderbuffer().ok());
        gl.attach_shader(
            gl.create_program().unwrap(),
            gl.create_shader(glow::VERTEX_SHADER).unwrap(),
        );
        gl.bind_vertex_array(gl.create_vertex_array().ok());
        gl.bind_sampler(0, gl.create_sampler().ok());
        gl.begin_query(glow::ANY_SAMPLES_PASSED, gl.create_query().unwrap());
        gl.end_query(glow::ANY_SAMPLES_PASSED);
    });
}
