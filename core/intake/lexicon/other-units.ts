// The units of what has no bearing on exposure.
const UNITS =
  "[mk]?v(?:[ad]c)?|volts?|[mu]?ah?|amps?|m?wh|[mu]?s|sec\\w*|min\\w*|h|hours?|° ?[cf]?|deg\\w*|ω|ohms?|k?g|[km]?b(?:ps|it|yte)?s?(?:/s)?|ppm|[hk]pa";

/** What stands behind a number that counts or measures something else. */
export const OTHER_THING = new RegExp(`^[ -]?(?:${UNITS}|st|nd|rd|th|[a-z]{3,}s)(?![a-z])|^ ?:|^\\.\\d`);

/** The end of a heading whose figures measure something else. */
export const OTHER_UNIT = new RegExp(`(?<=[a-z] )(?:${UNITS})$`);
