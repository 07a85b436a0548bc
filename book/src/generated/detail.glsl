in vec4 primary;
in vec2 coordinate0;
uniform sampler2D unit0; // base
in vec3 coordinate1;
uniform sampler2D unit1; // detail
out vec4 colour;

void main() {
    vec4 texel0 = texture(unit0, coordinate0);
    vec4 texel1 = vec4(textureProj(unit1, coordinate1).rrr, 1.0);
    vec4 previous = primary;

    // Unit 0: GL_REPLACE
    previous = clamp(vec4(texel0.rgb, previous.a), 0.0, 1.0);

    // Unit 1: GL_COMBINE
    previous = clamp(vec4(previous.rgb + texel1.rgb - 0.5, previous.a), 0.0, 1.0);

    colour = previous;
}
