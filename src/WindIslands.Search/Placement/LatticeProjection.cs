using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Placement;

/// <summary>
/// Draws a lattice's nodes back onto the site. Good lattices touch the edge at several nodes, so almost any change
/// loses one of them; with this they slide along the edge instead.
/// </summary>
internal static class LatticeProjection
{
    private const int MostPasses = 8;

    /// <summary>A node is drawn this far past the edge, so that the passes come to an end.</summary>
    private const double MetresInside = 0.05;

    /// <summary>
    /// A node's place is linear in the lattice's six numbers. So each node that is off the site is put back in turn, by
    /// the change that moves the others least (the relaxation method of Motzkin and Schoenberg, 1954).
    /// </summary>
    /// <returns>Where the nodes do not fit, a lattice with some still off the site.</returns>
    public static Lattice Onto(BuildableArea area, Lattice lattice, LatticeNode[] nodes)
    {
        if (nodes is [])
            return lattice;
        var places = Array.ConvertAll(nodes, lattice.At);
        var centre = new Point(places.Average(place => place.X), places.Average(place => place.Y));

        // Along one axis. The cell keeps it above zero for a single node.
        var variance = places.Average(centre.SquaredDistanceTo) / 2 + lattice.CellArea;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var before = lattice;
            foreach (var node in nodes)
            {
                var place = lattice.At(node);
                var gap = area.Project(place) - place;
                if (gap != default)
                    lattice = Pulled(place, gap * (1 + MetresInside / gap.Length()));
            }
            if (lattice == before)
                break;
        }
        return lattice;

        Lattice Pulled(Point place, Point way)
        {
            var lever = (place - centre) * (1 / variance);
            var shiftAtCentre = way * (1 / (1 + lever.Dot(place - centre)));
            return new(
                lattice.Origin + shiftAtCentre * (1 + lever.Dot(lattice.Origin - centre)),
                lattice.A + shiftAtCentre * lever.Dot(lattice.A),
                lattice.B + shiftAtCentre * lever.Dot(lattice.B)
            );
        }
    }
}
