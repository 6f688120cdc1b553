uniform sampler2D sprite; // premultiplied

flat in float opacity;
out vec4 fragment;

void main() {
    fragment = textureLod(sprite, gl_PointCoord, 0.0) * opacity;
}
