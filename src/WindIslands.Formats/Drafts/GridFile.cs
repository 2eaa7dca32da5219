using WindIslands.Farm.Layouts;
using WindIslands.Formats.Features;
using WindIslands.Formats.Surfaces;

namespace WindIslands.Formats.Drafts;

/// <summary>A file that reads as depths, as the ground's heights, or as both.</summary>
internal sealed record GridFile(FolderFile File, SurfaceData? AsDepths, SurfaceData? AsHeights)
{
    /// <summary>In metres. Few farms stand in deeper water.</summary>
    private const double DeepWater = 100;

    /// <summary>In metres below the sea.</summary>
    private const double DeepestPolder = 7;

    private const int SamplesPerSide = 20;

    public static bool MayBe(FolderFile file) => Read(file, Surface.SeaBed).IsOwn || Read(file, Surface.Ground).IsOwn;

    /// <returns>Null for a file of another kind.</returns>
    /// <exception cref="InputException">It is a raster that cannot be read.</exception>
    public static GridFile? Of(FolderFile file)
    {
        var (depths, heights) = (Read(file, Surface.SeaBed), Read(file, Surface.Ground));
        if ((depths.Value ?? heights.Value) is not { } data)
        {
            // Any NetCDF is asked for the name of its grid, and any table of places may have a depth.
            return
                depths is { IsOwn: true, Faults: [{ Answers: [] } fault, ..] }
                && !Drawing.Read(file, FeatureRole.Turbines).IsOwn
                ? throw fault
                : null;
        }

        // Turbines in rows, each with its depth, form a grid too.
        var isOfPlaces =
            data.Grid.Values.Length <= Limits.Turbines
            && Drawing
                .Read(file, FeatureRole.Turbines)
                .Value?.Features.Any(point => point.Name?.Any(char.IsLetter) == true) == true;
        return isOfPlaces ? null : new(file, depths.Value, heights.Value);
    }

    public void Assign(SiteOutline? site, StudyDraft draft)
    {
        var onSite = site is null ? null : ValuesOn(site);
        if (onSite is [])
        {
            draft.AskRole(
                "a grid with no value on the site, perhaps in another coordinate system",
                (Role.Depth, File),
                (Role.Terrain, File)
            );
            return;
        }
        var data = (AsDepths ?? AsHeights)!;
        var values = onSite ?? [.. data.Grid.Values.Where(float.IsFinite).Select(value => (double)value)];
        double? median = values is [] ? null : values.Order().ElementAt(values.Length / 2);
        var (role, guess) = (data.IsUpwards, median) switch
        {
            _ when AsDepths is null => (Role.Terrain, null),
            _ when AsHeights is null => (Role.Depth, null),
            (false, _) => (Role.Depth, null),
            (true, >= 0) => (Role.Terrain, null),
            _ when Role.Depth.IsNamedBy(File) => (Role.Depth, median < 0 ? null : "by its name"),
            (_, < -DeepestPolder) => (Role.Depth, null),
            _ when Role.Terrain.IsNamedBy(File) => (Role.Terrain, "by its name"),
            (_, < 0) => (Role.Depth, "the site is just below sea level"),
            (_, > DeepWater) => (Role.Terrain, $"about {median:0} m would be deep for water"),
            _ when draft.Has(Role.Receptors) => (Role.Terrain, "there are dwellings"),
            _ => ((Role?)null, (string?)null),
        };
        if (role is null)
            draft.AskRole("a grid of depths or of heights", (Role.Depth, File), (Role.Terrain, File));
        else
            draft.Offer(role, File, guess);
    }

    private static Probe<SurfaceData> Read(FolderFile file, Surface surface) =>
        Probe.Of(file, "site.grid", surface.Read);

    /// <returns>Null where it cannot be placed.</returns>
    private double[]? ValuesOn(SiteOutline site) =>
        Probe
            .Of(File, "site.grid", source =>
            {
                var (least, size) = (site.Bounds.Min, site.Bounds.Size);
                var grid = SurfacePlacement.Place((AsDepths ?? AsHeights)!, site.Frame.Frame, site.Bounds, source);
                var shares = Enumerable.Range(0, SamplesPerSide).Select(step => (step + 0.5) / SamplesPerSide).ToList();
                var places = shares.SelectMany(
                    _ => shares,
                    (east, north) => least + new Point(east * size.X, north * size.Y)
                );
                return places.Select(grid.At).Where(double.IsFinite).ToArray();
            })
            .Value;
}
