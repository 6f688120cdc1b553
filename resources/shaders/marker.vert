layout(location = 0) in vec2 from;
layout(location = 1) in vec2 to;

uniform vec4 storedToUnit;
uniform float progress;
uniform float spriteSize;
uniform float hiddenOpacity;

flat out float opacity;

void main() {
    vec2 unit = transformed(glided(from, to, progress), storedToUnit);
    vec3 device = onLandscape(unit);
    opacity = mix(1.0, hiddenOpacity, hiddenness(device));
    gl_Position = isInUnitSquare(unit) ? vec4(device.xy, 0.0, 1.0) : vec4(9.0, 9.0, 9.0, 1.0);
    gl_PointSize = spriteSize;
}
