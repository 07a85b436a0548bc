vec2 parallax(vec2 entry, vec3 to_eye) {
    return entry - depth * to_eye.xy * sunk(entry);
}
