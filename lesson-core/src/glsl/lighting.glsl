// OpenGL's default material (ambient 0.2, diffuse 0.8) under one white light.
// The ambient term is there twice: 0.2 * 0.2 from the scene, and the same from the light.
vec4 lit(vec3 position, vec3 normal, vec3 light) {
    float facing = max(dot(normal, normalize(light - position)), 0.0);
    return vec4(vec3(0.08 + 0.8 * facing), 1.0);
}
