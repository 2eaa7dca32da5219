using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Constraints;

/// <summary>How a layout stands to its nearest lattice.</summary>
/// <param name="Steps">Those of its vectors that the turbines show.</param>
/// <param name="Offsets">For each turbine that the pattern binds: its index, and the metres from its node.</param>
/// <param name="EmptyNodes">The buildable nodes that have no turbine.</param>
internal sealed record LatticeSurvey(
    Lattice Lattice,
    Point[] Steps,
    (int Turbine, double Metres)[] Offsets,
    int EmptyNodes
)
{
    public double LargestOffset => Offsets.Select(offset => offset.Metres).DefaultIfEmpty().Max();

    public double MeanOffset => Offsets.Select(offset => offset.Metres).DefaultIfEmpty().Average();
}
