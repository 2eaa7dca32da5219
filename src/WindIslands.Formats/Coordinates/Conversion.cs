using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>The way from one system's coordinates to another's, round one place.</summary>
/// <param name="Shifts">Between datums, on that way.</param>
internal sealed record Conversion(Func<Point, Point> Apply, DatumShift[] Shifts)
{
    /// <summary>The metres by which it may be wrong.</summary>
    public double Accuracy => Shifts.Sum(shift => shift.Accuracy);

    /// <summary>To follow the words that say what was converted.</summary>
    public string Note => Shifts.Length == 0 ? "" : $", by {string.Join<DatumShift>(" and ", Shifts)}";

    /// <param name="place">Roughly, in degrees.</param>
    /// <returns>Null where there is an <see cref="Obstacle"/>.</returns>
    public static Conversion? Between(CoordinateSystem from, CoordinateSystem to, Point place)
    {
        if (Obstacle(from, to, place) is not null)
            return null;
        var (first, second) = from.Datum == to.Datum ? default : (from.Datum!.ShiftAt(place), to.Datum!.ShiftAt(place));
        Func<Point, Point>?[] steps = [from.ToDegrees(), first?.ToWgs84(), second?.FromWgs84(), to.FromDegrees()];
        return new(
            point => steps.Aggregate(point, (sofar, step) => step?.Invoke(sofar) ?? sofar),
            [.. new[] { first, second }.OfType<DatumShift>()]
        );
    }

    /// <summary>Why the one cannot be converted to the other within 5 m, or null.</summary>
    public static string? Obstacle(CoordinateSystem from, CoordinateSystem to, Point place)
    {
        CoordinateSystem[] both = [from, to];
        if (Array.Find(both, system => !system.IsConvertible) is { } unknown)
            return $"the projection of {unknown} cannot be converted";
        if (Array.Find(both, system => !system.Datum!.IsKnown) is { } strange)
            return $"the datum '{strange.Datum!.Name}' is not known";
        var shifted = both.Select(system => system.Datum!)
            .Where(datum => from.Datum != to.Datum && datum != Datum.Modern);
        return shifted.FirstOrDefault(datum => datum.ShiftAt(place) is null) is { } old
            ? $"no shift of the datum {old.Name} is good to 5 m at the site"
            : null;
    }
}
