uniform float shininess;
uniform float gloss;

float highlight(vec3 n, vec3 to_light, vec3 to_eye) {
    float alignment = dot(reflect(-to_light, n), to_eye);
    return gloss * pow(max(alignment, 0.0), shininess);
}
