using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>Colours turbines by their wake loss, on one scale for all the layouts of a result.</summary>
internal sealed class LossScale
{
    /// <summary>Keeps differences that do not matter from spreading over the whole ramp.</summary>
    private const double LeastSpan = 0.001;

    private const int LossDecimals = 9;

    public LossScale(StoredResult result)
    {
        var headline = result.Headline;
        GrossMwhPerTurbine = headline.GrossAepMwh / headline.PerTurbine.Length;
        var turbines = result.Front.SelectMany(member => member.Turbines).Concat(headline.PerTurbine);
        double[] losses = [.. turbines.Select(LossOf)];
        Least = losses.Min();
        Span = Math.Max(LeastSpan, losses.Max() - Least);
    }

    public double GrossMwhPerTurbine { get; }

    public double Least { get; }

    public double Span { get; }

    public double LossOf(TurbineEntry turbine)
    {
        var loss = GrossMwhPerTurbine > 0 ? Math.Round(1 - turbine.AepMwh / GrossMwhPerTurbine, LossDecimals) : 0;

        // A negative zero would be printed with its sign.
        return loss == 0 ? 0 : loss;
    }

    public string CssClassOf(TurbineEntry turbine)
    {
        var step = (int)((LossOf(turbine) - Least) / Span * ColourRamp.Steps);
        return ColourRamp.CssClass(Math.Min(ColourRamp.Steps - 1, step));
    }

    public Html Key() => $"<span>Wake loss {Least:0.0%} {ColourRamp.Swatches()} {Least + Span:0.0%}</span>";
}
