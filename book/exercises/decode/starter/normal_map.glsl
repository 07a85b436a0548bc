uniform sampler2D normal_map;

vec3 mapped_normal(vec2 at) {
    return normalize(read(normal_map, at).rgb);
}
