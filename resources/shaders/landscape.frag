// Colour and contours; with LIT defined, the surface's shading too.

uniform sampler2D colourMap;
uniform vec2 contourLevels; // scale and offset from a height to a count of contours
uniform float contourStrength;
uniform vec2 slopeStep;     // in the field's unit square
uniform vec2 slopeScale;    // from a difference of heights over that step to a slope
uniform vec3 toLight;
uniform vec3 toHighlight;

in vec2 fieldPoint;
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
    float height = heightInField(fieldPoint);
    vec3 colour = textureLod(colourMap, vec2(height, 0.5), 0.0).rgb;
    vec3 contourColour = height < 0.3 ? colour + 0.2 : colour * 0.62;
    colour = mix(colour, contourColour, contourStrength * contourCoverage(height));
#ifdef LIT
    vec2 towardsCentre = vec2(lessThan(fieldPoint, vec2(0.5))) * 2.0 - 1.0;
    vec2 reach = slopeStep * towardsCentre;
    vec2 beside = vec2(heightInField(fieldPoint + vec2(reach.x, 0.0)), heightInField(fieldPoint + vec2(0.0, reach.y)));
    vec2 slope = (beside - height) * towardsCentre * slopeScale * step(0.0, beside);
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
