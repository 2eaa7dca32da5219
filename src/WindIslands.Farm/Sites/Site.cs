using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>Where turbines may stand, in metres of the user's own coordinates.</summary>
/// <param name="Boundary">
/// Circles and polygons whose union is the site. Empty where there is none, as `evaluate` allows.
/// </param>
/// <param name="Setback">The distance to keep from the boundary.</param>
/// <param name="Exclusions">Shapes to keep out of, each with its setback as its margin.</param>
/// <param name="Spacing">The least distance between two turbines, neighbours included.</param>
/// <param name="Grid">If given, turbines stand only on those of its points that the site allows.</param>
/// <param name="Neighbours">Turbines of other farms: they cast wakes and earn nothing.</param>
internal sealed record Site(
    Shape[] Boundary,
    double Setback,
    Shape[] Exclusions,
    double Spacing,
    Grid? Grid,
    Layout Neighbours
);
