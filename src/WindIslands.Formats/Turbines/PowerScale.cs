using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>
/// Finds what the numbers in a table's column of power are: watts, kilowatts, shares of the rating or Cp.
/// </summary>
internal sealed class PowerScale(Source source, Heading column)
{
    /// <summary>Above rated speed Cp falls as the cube of the speed, to well below this share of its peak.</summary>
    private const double CpTail = 1.0 / 3;

    /// <summary>In m/s. Cp has its peak below this speed, and has left it by then, while power has not.</summary>
    private const double AboveRated = 15;

    /// <summary>The peak of a curve in shares of the rating.</summary>
    private static readonly ValueRange NormalisedPeak = new(0.97, 1.03);

    /// <summary>By the study or the header.</summary>
    private readonly string? _unit = source.Settings["unit"]?.Text ?? column.Unit ?? Units.Spelled(column.Name);

    /// <summary>Older tables for FLORIS head their Cp as power.</summary>
    public bool IsOfCp(List<CurvePoint> points)
    {
        var producing = points.FindAll(point => point.Value > 0);
        if (_unit is not null || producing.Count == 0)
            return false;
        var peak = producing.Max(point => point.Value);
        return peak <= TurbineCheck.BetzLimit
            && producing.MaxBy(point => point.Speed)!.Value < CpTail * peak
            && producing.TrueForAll(point => point.Speed < AboveRated || point.Value < 2 * CpTail * peak);
    }

    /// <summary>By the unit that is named, else by the rating, else by the unit that suits the rotor.</summary>
    /// <returns>Null where it waits on a key.</returns>
    public double? KilowattsPerUnit(double peak, double? diameter)
    {
        var ratedKw = source.Settings["rated_kw"]?.Number();
        var isHeadedSo = _unit == "%" || (_unit is null && column.IsDimensionless && peak <= NormalisedPeak.Maximum);
        if (isHeadedSo || (_unit is null && NormalisedPeak.Contains(peak)))
        {
            var cause = isHeadedSo
                ? $"'{column.Text}' is normalised to the rated power. Give that as {source.Key}.rated_kw."
                : $"'{column.Text}' peaks at 1, so it may be normalised. Give {source.Key}.rated_kw, "
                    + $"or else {source.Key}.unit.";
            if (ratedKw is null)
                source.Refuse(cause, "rated_kw", "3000");
            else
                source.Assume("unit", $"shares of the rated {ratedKw} kW");
            return ratedKw;
        }
        if (_unit is null && diameter is null)
            return null;

        var unit = _unit ?? Units.Power.Keys.FirstOrDefault(SuitsRotor);
        if (unit is null || !Units.Power.TryGetValue(unit, out var kilowatts))
        {
            var rotor = _unit is null ? $" for a {diameter} m rotor" : "";
            source.Refuse(
                $"the unit of '{column.Text}' is unclear{rotor}. Set {source.Key}.unit to W, kW or MW.",
                "unit",
                "kW"
            );
            return null;
        }
        source.Assume("unit", _unit ?? $"{unit}, the only one that suits a {diameter} m rotor");
        return kilowatts;

        bool SuitsRotor(string candidate) =>
            TurbineCheck.IsPlausibleRating(peak * Units.Power[candidate], diameter!.Value);
    }
}
