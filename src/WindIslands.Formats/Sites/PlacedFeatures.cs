using WindIslands.Farm.Layouts;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>One file's features in its own coordinates, with the way from there to the study's metres.</summary>
/// <param name="Projector">Null where they are in those metres already.</param>
internal sealed record PlacedFeatures(FeatureCollection Collection, SiteCentre Centre, FeatureProjector? Projector)
{
    /// <summary>The metres by which a shift between datums may have misplaced them.</summary>
    public double Accuracy { get; init; }

    public Feature[] Features => Collection.Features;

    /// <summary>Of features that are points, in the study's metres.</summary>
    public IEnumerable<Point> Positions => Features.Select(point => InMetres(point).Position);

    /// <param name="reach">The metres from the centre beyond which a feature is not converted, but refused.</param>
    public Feature InMetres(Feature feature, double reach = SiteCentre.Near)
    {
        if (Projector is null)
            return feature;
        if (feature.Vertices.All(point => Centre.MetresTo(point) <= reach))
            return Projector.Project(feature);

        var remedy = Centre.IsDegrees ? "; or, if it is in metres, set site.crs to metres" : "";
        throw Collection.Fault(
            $"it reaches hundreds of kilometres from the site. Choose its features with where, or clip it{remedy}."
        );
    }
}
