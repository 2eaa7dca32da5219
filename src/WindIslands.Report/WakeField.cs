using OxyPlot;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;

namespace WindIslands.Report;

/// <summary>The wind speed over the site in the prevailing wind, from the study's own wake model.</summary>
internal static class WakeField
{
    private const int Bands = 8;

    /// <summary>Pairs of pixel and turbine to spend: about half a second of one core.</summary>
    private const double Effort = 2e7;

    /// <summary>
    /// The colours stop at this share of the free wind, so that the faint far wakes, which cost the energy, stay visible.
    /// </summary>
    private const double Slowest = 0.6;

    private static readonly OxyColor[] Shades =
    [
        .. Array.ConvertAll(["#f7fbff", "#9ecae1", "#4292c6", "#08519c", "#08306b"], OxyColor.Parse),
    ];

    public static Html Figure(StoredResult result, MapView view, SectorRose rose)
    {
        var (direction, speed) = (rose.Prevailing.Direction, Math.Max(0.1, Math.Round(rose.Prevailing.MeanSpeed, 1)));
        var palette = OxyPalette.Interpolate(256, Shades).Colors.ToArray();
        var picture = OxyImage.Create(Deficits(result, view, direction, speed), palette, ImageFormat.Bmp);
        Point[] turbines = [.. result.Headline.Layout, .. result.Study.Site.Neighbours];
        var map = view.Frame(
            "wakes",
            "Map of the wakes",
            $"""
            <image width="{MapView.Width}" height="{view.Height}" preserveAspectRatio="none"
              href="data:image/bmp;base64,{Convert.ToBase64String(picture.GetData())}"/>
            {view.Boundary("outline")}{view.Dots("hubs", turbines, Math.Max(2, 0.7 * view.TurbineRadius))}
            """,
            $"""<span class="wind"><b style="transform:rotate({direction:0.#}deg)">↓</b> wind</span>"""
        );
        return Html.Figure(
            "Wakes in the prevailing wind",
            map,
            $"""
            <div class="legend"><span>Wind speed {speed:0.0} m/s
            <span class="ramp" style="background:linear-gradient(90deg,{string.Join(
                ',',
                Shades.Select(Chart.Css)
            )})"></span>
            {Slowest * speed:0.0} m/s or less</span></div>
            <p>What a rotor would meet{(
                result.Front.Length > 0 ? " in layout 1" : ""
            )}, with the wind from {direction:0.#}° at its mean speed.</p>
            """
        );
    }

    /// <summary>Indices into the palette, by column and then by row from the south, as a bitmap stores them.</summary>
    private static byte[,] Deficits(StoredResult result, MapView view, double direction, double speed)
    {
        var (model, layout) = (Assessment.ModelOf(result.Study), result.Headline.Layout);

        // A bitmap's rows are whole multiples of four bytes.
        var columns = (int)Math.Clamp(Math.Sqrt(Effort / (layout.Length + model.Neighbours.Length)), 240, 480) / 4 * 4;
        var rows = (int)(columns * view.Height / MapView.Width);
        var pixels = new byte[columns, rows];
        Parallel.ForEach(Enumerable.Range(0, columns * rows).Chunk(columns * rows / Bands + 1), band =>
        {
            var probes = Array.ConvertAll(band, i =>
                view.ToGround(
                    new((i % columns + 0.5) / columns * MapView.Width, (1 - (i / columns + 0.5) / rows) * view.Height)
                )
            );
            foreach (var (i, waked) in band.Zip(model.SpeedsAt(layout, direction, speed, probes)))
                pixels[i % columns, i / columns] = (byte)(255 * Math.Clamp((1 - waked / speed) / (1 - Slowest), 0, 1));
        });
        return pixels;
    }
}
