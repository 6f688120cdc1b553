uniform vec4 colour;
uniform float halfWidth;

in float across;
in float opacity;
in vec2 unit;
out vec4 fragment;

void main() {
    float cover = isInUnitSquare(unit) ? clamp(halfWidth + 0.5 - abs(across), 0.0, 1.0) : 0.0;
    fragment = vec4(colour.rgb, 1.0) * opacity * cover;
}
