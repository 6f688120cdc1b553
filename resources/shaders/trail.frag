uniform vec4 colour;
uniform float halfWidth;

in float across;
in float opacity;
out vec4 fragment;

void main() {
    fragment = vec4(colour.rgb, 1.0) * colour.a * opacity * clamp(halfWidth + 0.5 - abs(across), 0.0, 1.0);
}
