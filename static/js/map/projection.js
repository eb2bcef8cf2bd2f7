// Converts between a drawing's x and y and degrees. Longitudes continue past 180, so that nothing jumps at the date line.

/** The longitude of the same meridian that lies nearest to `other`. */
export const near = (longitude, other) => longitude + 360 * Math.round((other - longitude) / 360);

export function projection({ globe: { west, east, north }, x }) {
  const longitude = (x) => west + x / east;
  const middle = longitude(x.reduce((a, b) => Math.max(a, b)) / 2);
  return {
    middle,
    longitude,
    latitude: (y) => y / north,
    point: ([latitude, longitude]) => [(near(longitude, middle) - west) * east, latitude * north],
  };
}
