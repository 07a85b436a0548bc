vec3 light_direction() {
    return normalize(light_in_tangent_space);
}

vec3 arriving_light() {
    return vec3(1.0);
}
