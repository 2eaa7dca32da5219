namespace WindIslands.Formats.Files;

/// <summary>The numbers from one to another, both included.</summary>
internal readonly record struct ValueRange(double Minimum, double Maximum)
{
    public static ValueRange PlusOrMinus(double size) => new(-size, size);

    public bool Contains(double value) => value >= Minimum && value <= Maximum;

    public override string ToString() => $"from {Minimum} to {Maximum}";
}
