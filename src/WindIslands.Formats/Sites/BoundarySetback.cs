using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;

namespace WindIslands.Formats.Sites;

/// <summary>How far inside the boundary a hub must stand: what the study says, else its file, else a blade's length.</summary>
internal sealed class BoundarySetback(SiteLayer[] boundary, StudyTypes types, Reading reading)
{
    private const string Key = "site.boundary.setback";
    private const string OfBlades = "0.5D";

    public Distance Read()
    {
        var setbacks = boundary.Select(Of).Distinct().ToList();
        return setbacks.Count > 1
            ? throw boundary[0].Settings.Fault("the boundary's parts have different setbacks. Give each the same one.")
            : setbacks.SingleOrDefault();
    }

    /// <summary>Wider by what a shift between datums may have misplaced the boundary.</summary>
    public Distance Widened(Distance setback, SiteFrame frame)
    {
        var accuracy = boundary.Max(layer => frame.Place(layer.Collection).Accuracy);
        if (accuracy > 0)
            reading.Assume(Key, $"{accuracy} m more, since the boundary's datum was shifted");
        return new(
            setback.Metres + accuracy,
            setback.Diameters + accuracy / types.Types.Min(type => type.Diameter),
            setback.TipHeights + accuracy / types.Types.Min(type => type.TipHeight())
        );
    }

    private Distance Of(SiteLayer layer)
    {
        if (layer.Settings["setback"] is not null)
            return layer.Setback;

        var features = layer.Features;
        string[] own = [.. features.Select(feature => feature.Setback ?? OfBlades).Distinct()];
        var mayBeApplied = features.Any(feature => feature is { Setback: not null, BufferColumn: not null });
        if (own.Length > 1 || mayBeApplied || Distance.IsDoubtfulSetback(own[0]))
            reading.Refuse(
                layer.Fault(
                    $"its features give {MessageText.Quoted(own)} as a setback or a buffer. "
                        + $"A boundary has one setback: state it as {Key}.",
                    "setback",
                    own[0]
                )
            );
        var setback = Distance.Parse(own[0], types, cause => layer.Fault($"the setback {cause}"));
        reading.Assume(
            Key,
            own is [OfBlades] ? $"{setback}, so that the blades stay inside" : $"{setback}, as its file says"
        );
        return setback;
    }
}
