using OxyPlot;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>A quantity that varies over the site, shaded under the turbines.</summary>
/// <param name="Key">Its entry in the legend.</param>
internal sealed record Backdrop(Html Image, Html Key)
{
    private const int Columns = 300;

    /// <summary>Pale and warm, so that the turbines' own colours stand out.</summary>
    private static readonly OxyColor[] WindShades = Array.ConvertAll(
        ["#f6f1e6", "#ead3a8", "#d6a670", "#b0714e"],
        OxyColor.Parse
    );

    private static readonly OxyColor[] WaterShades = Array.ConvertAll(
        ["#f1f8fb", "#c9e2ef", "#97c2de", "#6a9cc6"],
        OxyColor.Parse
    );

    private static readonly OxyColor[] GroundShades = Array.ConvertAll(
        ["#e3eed9", "#f1efd5", "#e2cfae", "#c4a888"],
        OxyColor.Parse
    );

    /// <summary>Null where the study has no terrain.</summary>
    public static Backdrop? OfGround(Study study, MapView view) =>
        study.Part<Terrain>() is { } terrain ? Of(view, "Ground:", "m", GroundShades, terrain.Heights.At) : null;

    /// <summary>Null where the study has no depths.</summary>
    public static Backdrop? OfDepth(Site site, MapView view) =>
        site.Depth is { } grid ? Of(view, "Depth:", "m", WaterShades, grid.At) : null;

    /// <summary>The mean wind speed at the default type's hub; null where the study has no resource grid.</summary>
    public static Backdrop? OfWind(Study study, MapView view)
    {
        if (study.Resource?.Map is not ResourceGrid grid)
            return null;

        var hubHeight = study.Turbine.HubHeight;
        return Of(view, $"Mean wind at {hubHeight:0.#} m:", "m/s", WindShades, MeanSpeedAt);

        double MeanSpeedAt(Point place)
        {
            var rose = new SectorWind[grid.Sectors.Count];
            return grid.TryGetRose(place, hubHeight, study.Shear ?? 0, rose)
                ? rose.Where(wind => wind.Frequency > 0).Sum(wind => wind.Frequency * wind.Speeds.Mean())
                : double.NaN;
        }
    }

    /// <param name="valueAt">NaN where there is no data.</param>
    private static Backdrop? Of(MapView view, string title, string unit, OxyColor[] shades, Func<Point, double> valueAt)
    {
        var bitmap = new GroundBitmap(view, Columns);
        var values = bitmap.Sample(places => places.Select(valueAt));
        var known = Array.FindAll(values, double.IsFinite);
        if (known.Length == 0)
            return null;

        var (least, most) = (known.Min(), known.Max());
        var span = Math.Max(most - least, 0.1);
        var image = bitmap.Image(values.Select(value => (value - least) / span), shades);
        return new(image, $"<span>{title} {least:0.0} {GroundBitmap.Ramp(shades)} {least + span:0.0} {unit}</span>");
    }
}
