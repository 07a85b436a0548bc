in vec4 primary;
in vec2 coordinate0;
uniform sampler2D unit0; // base
out vec4 colour;

void main() {
    vec4 texel0 = texture(unit0, coordinate0);
    vec4 previous = primary;

    // Unit 0: GL_MODULATE
    previous = clamp(vec4(previous.rgb * texel0.rgb, previous.a), 0.0, 1.0);

    colour = previous;
}
