namespace WindIslands.Farm.Layouts;

/// <summary>One machine of a farm.</summary>
/// <param name="Position">Of its tower.</param>
/// <param name="Type">Its index among the study's turbine types.</param>
internal readonly record struct Turbine(Point Position, int Type = 0)
{
    public Turbine At(Point position) => new(position, Type);
}
