// Colour and contours; with LIT defined, the surface's shading too. With PER_VERTEX, no texture is read
// here, which makes a software renderer several times as fast.

uniform vec2 contourLevels; // scale and offset from a height to a count of contours
uniform float contourStrength;

#ifdef PER_VERTEX
in vec4 colourAndHeight;
#else
in vec2 fieldPoint;
#endif
in float hole;
out vec4 fragment;

float contourCoverage(float height) {
    float level = height * contourLevels.x + contourLevels.y;
    float perPixel = length(vec2(dFdx(level), dFdy(level)));
    float pixelsAway = abs(fract(level + 0.5) - 0.5) / max(perPixel, 1e-9);
    float coverage = clamp(0.5 * pixelScale + 0.5 - pixelsAway, 0.0, 1.0);
    // A plateau has no contour, and lines too close to tell apart fade out.
    return perPixel > 1e-6 ? coverage * clamp(1.6 - 3.2 * perPixel * pixelScale, 0.0, 1.0) : 0.0;
}

void main() {
#if defined(PER_VERTEX)
    float height = colourAndHeight.a;
    vec3 colour = colourAndHeight.rgb;
#elif defined(LIT)
    float height = heightInField(fieldPoint);
    vec3 colour = litColour(fieldPoint, height);
#else
    float height = heightInField(fieldPoint);
    vec3 colour = heightColour(height);
#endif
    vec3 contourColour = height < 0.3 ? colour + 0.17 : colour * 0.62;
    colour = mix(colour, contourColour, contourStrength * contourCoverage(height));
    if (height < 0.0 || hole > 0.0) {
        discard;
    }
    fragment = vec4(colour, 1.0);
}
