// Colour and contours; with LIT defined, the surface's shading too. With PER_VERTEX, no texture is read
// here, which makes a software renderer several times as fast.

uniform vec3 colourStops[11];
uniform vec2 contourLevels; // scale and offset from a height to a count of contours
uniform float contourStrength;
uniform vec3 toLight;
uniform vec3 toHighlight;

#ifdef PER_VERTEX
in vec3 slopeAndHeight;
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

vec3 heightColour(float height) {
    vec3 colour = colourStops[0];
    for (int stop = 0; stop < 10; ++stop) {
        colour += (colourStops[stop + 1] - colourStops[stop]) * clamp(height * 10.0 - float(stop), 0.0, 1.0);
    }
    return colour;
}

void main() {
#ifdef PER_VERTEX
    float height = slopeAndHeight.z;
    vec2 slope = slopeAndHeight.xy;
#else
    float height = heightInField(fieldPoint);
#ifdef LIT
    vec2 slope = slopeInField(fieldPoint, height);
#endif
#endif
    vec3 colour = heightColour(height);
    vec3 contourColour = height < 0.3 ? colour + 0.2 : colour * 0.62;
    colour = mix(colour, contourColour, contourStrength * contourCoverage(height));
#ifdef LIT
    vec3 normal = normalize(vec3(-slope, 1.0));
    float diffuse = 0.5 + 0.5 * dot(normal, toLight);
    float gloss = max(dot(normal, toHighlight), 0.0);
    gloss *= gloss;
    gloss *= gloss;
    gloss *= gloss;
    colour = colour * (0.42 + 0.66 * diffuse * diffuse) + 0.13 * gloss * gloss * gloss;
#endif
    if (height < 0.0 || hole > 0.0) {
        discard;
    }
    fragment = vec4(colour, 1.0);
}
