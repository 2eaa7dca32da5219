using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Results;

namespace WindIslands.Formats.Comparisons;

/// <summary>The way from the x and y of a result A to the metres of a result B.</summary>
/// <param name="Note">What was done or assumed on that way, if anything.</param>
internal sealed record CommonMap(Func<Point, Point> FromA, string? Note = null)
{
    private const string Remedy = "Name the system of each with site.crs, and write it again with evaluate --out.";

    /// <summary>Metres with no name are in another result's system if they lie within so many of its turbines.</summary>
    public const double SameSite = 20_000;

    /// <exception cref="InputException">There is none.</exception>
    public static CommonMap Of(StoredResult a, StoredResult b) => Of(a, b.Study.Frame, BoundsOf(b));

    /// <param name="siteB">On B's map.</param>
    public static CommonMap Of(StoredResult a, CoordinateFrame to, Bounds siteB)
    {
        var from = a.Study.Frame;
        if (from == to)
            return new(to.FromMap);

        const string Caveat = "Inputs may be listed as changed for their coordinates alone.";
        var (ofA, ofB) = (SystemOf(from), SystemOf(to));
        Func<Point, Point> toOwn = from.Projection() is { } first ? first.ToDegrees : place => place;
        Func<Point, Point> toGround = to.Projection() is { } second ? second.ToMetres : to.FromMap;
        if (ofA.IsSameAs(ofB))
            return new(place => toGround(toOwn(place)), $"The two sites have different centres. {Caveat}");

        var siteA = BoundsOf(a);
        var isOneUnnamed = ofA == CoordinateSystem.Metres || ofB == CoordinateSystem.Metres;
        if (isOneUnnamed && !ofA.IsDegrees && !ofB.IsDegrees && siteA.Widened(SameSite).Overlaps(siteB))
            return new(toGround, $"Only one names its system, {ofA.Name ?? ofB.Name}, which is taken for both.");

        var degrees = ofA.ToDegrees()(toOwn(siteA.Centre));
        var conversion = Conversion.Between(ofA, ofB, degrees)
            ?? throw Refusal(isOneUnnamed ? "one names no system" : Conversion.Obstacle(ofA, ofB, degrees));
        Func<Point, Point> converted = place => toGround(conversion.Apply(toOwn(place)));
        return double.IsFinite(converted(siteA.Centre).Length())
            ? new(converted, $"A is converted from {ofA} to {ofB}{conversion.Note}. {Caveat}")
            : throw Refusal("the one's site lies beyond the other's system");

        InputException Refusal(string? cause) =>
            new($"A is in {ofA} and B in {ofB}, so their places cannot be compared: {cause}. {Remedy}");
    }

    private static CoordinateSystem SystemOf(CoordinateFrame frame) =>
        frame.Projection() is null ? CrsParser.Of(frame) : CoordinateSystem.Degrees;

    private static Bounds BoundsOf(StoredResult result) =>
        Bounds.Around(Array.ConvertAll(result.Headline.PerTurbine, turbine => turbine.Position));
}
