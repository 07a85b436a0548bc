in vec4 primary;
in vec2 coordinate0;
uniform sampler2D unit0; // half height
in vec2 coordinate1;
uniform sampler2D unit1; // inverted half height
in vec2 coordinate2;
uniform sampler2D unit2; // base
in vec2 coordinate3;
uniform sampler2D unit3; // base
out vec4 colour;

void main() {
    vec4 texel0 = vec4(texture(unit0, coordinate0).rrr, 1.0);
    vec4 texel1 = vec4(texture(unit1, coordinate1).rrr, 1.0);
    vec4 texel2 = texture(unit2, coordinate2);
    vec4 texel3 = texture(unit3, coordinate3);
    vec4 previous = primary;

    // Unit 0: GL_REPLACE
    previous = clamp(vec4(texel0.rgb, previous.a), 0.0, 1.0);

    // Unit 1: GL_COMBINE
    previous = clamp(vec4(previous.rgb + texel1.rgb, previous.a), 0.0, 1.0);

    // Unit 2: GL_COMBINE
    previous = clamp(vec4(previous.rgb * primary.rgb, previous.a), 0.0, 1.0);

    // Unit 3: GL_COMBINE
    previous = clamp(vec4(2.0 * (previous.rgb * texel3.rgb), previous.a), 0.0, 1.0);

    colour = previous;
}
