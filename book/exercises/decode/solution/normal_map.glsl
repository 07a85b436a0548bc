uniform sampler2D normal_map;

vec3 mapped_normal(vec2 at) {
    return normalize(2.0 * read(normal_map, at).rgb - 1.0);
}
