using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>One item of the study's boundary, exclusions, layout or neighbours, in its own coordinates.</summary>
/// <param name="Key">The study's key, such as <c>site.boundary</c>.</param>
/// <param name="Collection">Those of its features that serve.</param>
internal sealed record SiteLayer(string Key, YamlValue Settings, FeatureCollection Collection, Distance Setback)
{
    /// <summary>The items under a key of the study, which may be one, a list or none. One that is refused is left out.</summary>
    public static SiteLayer[] ReadAll(
        YamlValue study,
        string key,
        FeatureRole role,
        TypeRoster types,
        Reading reading
    ) =>
        EachItem(study, key, reading, settings =>
            Read(key, settings, role, SetbackIn(key, settings, types, reading), reading)
        );

    /// <summary>The same, for points that keep no distance.</summary>
    public static SiteLayer[] ReadPoints(YamlValue study, string key, FeatureRole role, Reading reading) =>
        EachItem(study, key, reading, settings => Read(key, settings, role, setback: default, reading));

    public static SiteLayer Read(string key, YamlValue settings, FeatureRole role, Distance setback, Reading reading)
    {
        var all = FeatureReader.Read(key, settings, role, reading);
        var selection = new FeatureSelection(all, key, settings, hasSetback: setback.Metres > 0, reading);
        return new(key, settings, selection.For(role), setback);
    }

    /// <summary>What lies far from where it should is most likely in another system, unless its file names its own.</summary>
    /// <param name="what">The feature that is so far off, in words.</param>
    public void CheckReach(string what, double metres, double mostMetres, Reading reading)
    {
        if (metres <= mostMetres || Settings["crs"] is not null)
            return;
        var doubt = $"{what} is {metres / 1000:0} km from the site";
        var isInDegrees = Collection.DefaultsToDegrees && Collection.Vertices.All(CommonSystem.FitsDegrees);
        if (
            isInDegrees
            || Collection.InDegrees is not null
            || (Collection.System ?? CoordinateSystem.Metres) != CoordinateSystem.Metres
        )
            reading.Warn(Key, $"{Path.GetFileName(Collection.Origin)}: {doubt}. Check that it is the right file.");
        else
            reading.Refuse(
                Collection
                    .Fault(
                        $"{doubt}, and it names no coordinate system. Name that with {Key}.crs, even if it is the site's."
                    )
                    .SettledBy($"{Key}.crs", "EPSG:25832")
            );
    }

    /// <summary>The same for the nearest of its points.</summary>
    /// <param name="site">The boundary, or what stands in for it. Empty where nothing does.</param>
    public void CheckReach(IEnumerable<Point> points, Shape[] site, double mostMetres, Reading reading)
    {
        if (site.Length > 0)
            CheckReach("its nearest point", points.Min(SiteGeometry.BoundsOf(site).DistanceTo), mostMetres, reading);
    }

    private static SiteLayer[] EachItem(YamlValue study, string key, Reading reading, Func<YamlValue, SiteLayer> read)
    {
        var items = study.At(key)?.OneOrMany() ?? [];
        return [.. items.Select(settings => reading.Part(key, needs: [], () => read(settings))).OfType<SiteLayer>()];
    }

    private static Distance SetbackIn(string key, YamlValue settings, TypeRoster types, Reading reading)
    {
        if (settings["setback"] is not { } given)
            return default;
        var setback = Distance.Read(given, types);
        if (setback.Metres > 0)
            reading.Assume($"{key}.setback", $"{setback}");
        if (Distance.IsDoubtfulSetback(given.Text))
            reading.Refuse(
                given
                    .Fault(
                        $"a setback of {given.Text} is only {setback}. Write 1000 without a mark, {setback.Metres}D for "
                            + $"rotor diameters, or {setback.Metres}m if it is right."
                    )
                    .SettledBy($"{key}.setback", $"{setback.Metres}D")
            );
        return setback;
    }
}
