using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>Takes from a file's features those that their role needs.</summary>
/// <param name="settings">Those of the study's key.</param>
/// <param name="hasSetback">Whether the study gives them one.</param>
internal sealed class FeatureSelection(
    FeatureCollection all,
    string key,
    YamlValue settings,
    bool hasSetback,
    Reading reading
)
{
    /// <summary>A line whose ends are closer than this share of its length was meant to close.</summary>
    private const double TracingGap = 0.03;

    private readonly string? _shape = settings["shape"]?.Text;

    private string FileName => Path.GetFileName(all.Origin);

    /// <summary>The features that serve, still in the file's own coordinates.</summary>
    public FeatureCollection For(FeatureRole role)
    {
        var kept = Select(all.Features);
        if (kept.Length == 0 && role == FeatureRole.Exclusions)
        {
            reading.Warn(key, $"{FileName} is empty, so it excludes nothing.");
        }
        else if (kept.Length == 0)
        {
            var needed = role.IsOfPoints() ? "points" : "polygon";
            throw all.Fault($"it holds no {needed}, which {key} needs. Check that it is the right file.");
        }
        if (role.IsOfPoints() && kept.Length > Limits.Turbines)
            throw all.Fault(
                $"{Limits.Passed($"{role}".ToLowerInvariant(), Limits.Turbines)}. "
                    + $"Split the project, or choose with {key}.where."
            );
        return all with { Features = kept, InDegrees = all.InDegrees is null ? null : Select(all.InDegrees) };

        Feature[] Select(Feature[] features)
        {
            // Clipping in a GIS leaves features with no geometry.
            var filled = Array.FindAll(features, feature => feature.Parts is [{ Length: > 0 }, ..]);
            return role switch
            {
                FeatureRole.Boundary => Array.ConvertAll(Parcels(filled), GeometryCheck.Tidy),
                FeatureRole.Exclusions => Array.ConvertAll(Exclusions(filled), GeometryCheck.Tidy),
                FeatureRole.Receptors => Receptors(filled),
                FeatureRole.Substations => Substations(Points(filled)),
                FeatureRole.Landfall => Points(filled),
                _ => Turbines(Points(filled)),
            };
        }
    }

    private static bool IsClosedLine(Feature feature) =>
        feature.Kind == ShapeKind.Line && Feature.IsClosed(feature.Parts[0]);

    /// <summary>The distance between a line's ends, as a share of its length.</summary>
    private static double GapOf(Feature line)
    {
        var chain = line.Parts[0];
        return chain[0].DistanceTo(chain[^1]) / chain.Zip(chain.Skip(1), (from, to) => from.DistanceTo(to)).Sum();
    }

    private void Refuse(string cause, string part, string value) =>
        reading.Refuse(all.Fault(cause).SettledBy($"{key}.{part}", value));

    private Feature[] OfKind(Feature[] features, Predicate<Feature> serves)
    {
        var kept = Array.FindAll(features, serves);
        if (kept.Length > 0 && kept.Length < features.Length)
            reading.Assume(
                key,
                $"left out, as of another kind: {Plural.Of(features.Length - kept.Length, "feature")} of {FileName}"
            );
        return kept;
    }

    private Feature[] Points(Feature[] features) => OfKind(features, feature => feature.Kind == ShapeKind.Point);

    /// <summary>Points, and the outlines of buildings, which CAD programs draw as closed lines.</summary>
    private Feature[] Receptors(Feature[] features) =>
        OfKind(Array.ConvertAll(features, feature => IsClosedLine(feature) ? feature.Filled() : feature), feature =>
            feature.Kind != ShapeKind.Line
        );

    private Feature[] Substations(Feature[] points)
    {
        var called = settings["where"] is null ? TurbineRows.Substations(points) : points;
        if (called.Length < points.Length)
            reading.Assume(
                key,
                $"the {Plural.Of(called.Length, "point")} that {FileName} calls so, of {points.Length}"
            );
        return called;
    }

    private Feature[] Turbines(Feature[] points)
    {
        var others = TurbineRows.Marked(points);
        if (others.Length > 0)
            reading.Assume(
                key,
                $"left out, as no turbines: {MessageText.Quoted(others.Select(point => point.Name ?? point.Type!))}"
            );
        Feature[] doubtful = [.. TurbineRows.NamedLikeOthers(points).Except(others)];
        if (doubtful.Length > 0 && settings["where"] is null && settings.At("columns.type") is null)
            Refuse(
                $"it has {MessageText.Quoted(doubtful.Select(point => point.Name!))} among its turbines. If that is a substation "
                    + $"or a mast, remove it, or choose with {key}.where. If all are turbines, say that no column tells.",
                "columns.type",
                "none"
            );
        return settings.At("columns.type")?.Text == "none"
            ? points
            : [.. points.Where(point => !others.Contains(point))];
    }

    /// <summary>CAD programs outline an area with a closed line, and a line traced by hand nearly closes.</summary>
    private Feature[] Parcels(Feature[] features)
    {
        if (_shape is null && features.Any(feature => feature.IsArea))
            return OfKind(features, feature => feature.IsArea);

        var gaps = features
            .Where(feature => feature is { Kind: ShapeKind.Line, Parts: [{ Length: > 2 }] })
            .Select(GapOf)
            .ToList();
        if (_shape is null && gaps.Count > 0 && gaps.Min() > TracingGap)
            throw all.Fault(
                    $"it holds no polygon, and its line is open by {100 * gaps.Min():0}% of its length. "
                        + $"Close it, or set {key}.shape to polygon."
                )
                .SettledBy($"{key}.shape", "polygon");
        if (_shape is null && gaps.Exists(gap => gap is > 0 and <= TracingGap))
            reading.Assume(key, $"a line of {FileName} nearly closes, and its ends are joined");
        return OfKind(Array.ConvertAll(features, feature => IsOutline(feature) ? feature.Filled() : feature), feature =>
            feature.IsArea
        );

        bool IsOutline(Feature feature) =>
            feature is { Kind: ShapeKind.Line, Parts: [{ Length: > 2 }] }
            && (_shape is not null || GapOf(feature) <= TracingGap);
    }

    private Feature[] Exclusions(Feature[] features)
    {
        var exclusions = Array.ConvertAll(features, feature => IsOutline(feature) ? feature.Filled() : feature);
        if (Array.Find(exclusions, feature => !feature.IsArea && !KeepsDistance(feature)) is { } bare)
        {
            var which = bare.Label is { } label ? $", such as '{MessageText.Shorten(label)}'," : "";
            throw all.Fault(
                    $"it holds points or lines{which} which exclude nothing without a distance. "
                        + $"Set {key}.setback."
                )
                .SettledBy($"{key}.setback", "500");
        }

        // A GIS leaves a buffer's distance on the areas that it has widened already.
        var buffered = exclusions.Where(feature => feature is { IsArea: true, Setback: not (null or "0") });
        if (buffered.FirstOrDefault(area => area.BufferColumn is not null)?.BufferColumn is { } column)
            Refuse(
                $"its '{column}' may be a setback, or one that its areas include already. "
                    + $"Name the column with {key}.columns.setback, or set that to none.",
                "columns.setback",
                column
            );
        return exclusions;

        bool IsOutline(Feature feature) =>
            _shape switch
            {
                "polygon" => feature.Kind == ShapeKind.Line,
                null => IsClosedLine(feature) && !KeepsDistance(feature),
                _ => false,
            };
    }

    private bool KeepsDistance(Feature feature) => hasSetback || feature.Setback is not null;
}
