// Finding a drawing's shipments by their stops.

const indexes = new WeakMap();

/** The shipment of which this node is the pickup or the delivery, if there is one. */
export function shipmentAt({ shipments }, node) {
  if (!indexes.has(shipments)) indexes.set(shipments, new Map(shipments.flatMap((each) => [[each.pickup, each], [each.delivery, each]])));
  return indexes.get(shipments).get(node);
}
