namespace WindIslands.Formats.Files;

/// <summary>What a quantity can be at all, in a study or in any file. A value outside its range is refused.</summary>
internal static class ValidRanges
{
    public static ValueRange Coordinate { get; } = ValueRange.PlusOrMinus(Limits.Coordinate);

    public static ValueRange Longitude { get; } = ValueRange.PlusOrMinus(360);

    public static ValueRange Latitude { get; } = ValueRange.PlusOrMinus(90);

    /// <summary>A spacing or a setback, in metres.</summary>
    public static ValueRange Distance { get; } = new(0, 1e6);

    public static ValueRange Radius { get; } = new(0.001, 1e6);

    /// <summary>Of a hub or an anemometer, in metres.</summary>
    public static ValueRange Height { get; } = new(0.1, 1000);

    public static ValueRange RotorDiameter { get; } = new(0.1, 1000);

    /// <summary>A speed on a turbine's curve. Some papers let a curve run on far beyond any wind.</summary>
    public static ValueRange CurveSpeed { get; } = new(0, 1000);

    /// <summary>A value on a turbine's curve, in any unit.</summary>
    public static ValueRange CurveValue { get; } = new(0, 1e9);

    public static ValueRange ThrustCoefficient { get; } = new(0, 3);

    public static ValueRange Fraction { get; } = new(0, 1);

    public static ValueRange Direction { get; } = ValueRange.PlusOrMinus(360);

    /// <summary>A wind speed or a Weibull scale, in any unit.</summary>
    public static ValueRange WindSpeed { get; } = new(0, 150);

    /// <summary>A share, per cent or a count.</summary>
    public static ValueRange Frequency { get; } = new(0, 1e15);

    public static ValueRange WeibullK { get; } = new(0.1, 100);

    public static ValueRange ShearExponent { get; } = ValueRange.PlusOrMinus(1);
}

/// <summary>The numbers from one to another, both included.</summary>
internal readonly record struct ValueRange(double Minimum, double Maximum)
{
    public static ValueRange PlusOrMinus(double size) => new(-size, size);

    public bool Contains(double value) => value >= Minimum && value <= Maximum;

    public override string ToString() => $"from {Minimum} to {Maximum}";
}
