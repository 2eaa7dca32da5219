using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Costs;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

internal enum Sense
{
    Minimise,
    Maximise,
}

/// <summary>Something that a study can ask to have the least or the most of.</summary>
/// <param name="name">As a study spells it.</param>
/// <param name="title">In words, for a heading.</param>
/// <param name="unit">Empty for money, which has the user's own.</param>
[JsonConverter(typeof(ObjectiveConverter))]
internal abstract class Objective(string name, string title, string unit, Sense sense)
{
    public string Name => name;

    public string Title => title;

    public Sense Sense => sense;

    public virtual bool NeedsCostModel => false;

    /// <summary>
    /// The yearly MWh that are worth one unit of capital to it, near a layout. Some of a front's offspring aim at that.
    /// </summary>
    /// <returns>Null if it does not weigh the two.</returns>
    public virtual double? MwhPerCapital(in Design design, double energyMwh) => null;

    /// <summary>Empty for money that has no label.</summary>
    public virtual string UnitIn(Money money) => NeedsCostModel ? money.Currency ?? "" : unit;

    /// <summary>The exact value, in its own unit.</summary>
    public abstract double Value(in Design design, double energyMwh);

    /// <summary>What a move pays where this is the only objective; null if energy is all that counts.</summary>
    /// <param name="design">The layout that is being improved.</param>
    public abstract Price? PriceAlone(in Design design, double energyMwh, FarmScale scale);

    /// <summary>
    /// On a front, what is traded against energy at a given count of turbines; null if nothing is.
    /// </summary>
    public abstract DesignObjective? TradeOff(FarmScale scale);

    /// <summary>Values that no sensible layout passes, between which a front's hypervolume is measured.</summary>
    /// <param name="spreadOut">The most turbines that fit, with a generous cable.</param>
    public abstract (double Best, double Worst) Range(in Design spreadOut, FarmScale scale);

    /// <summary>A value as a number of which less is better.</summary>
    public double ToMinimise(double value) => sense == Sense.Maximise ? -value : value;

    public override string ToString() => name;

    /// <param name="hasCables">Whether the study routes a network.</param>
    public virtual string TitleWith(bool hasCables) => Title;
}

/// <summary>A stored study spells an objective's name in Pascal case, as in CostPerEnergy.</summary>
internal sealed class ObjectiveConverter : JsonConverter<Objective>
{
    public override Objective Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var stored = reader.GetString();
        return ObjectiveCatalogue.All.FirstOrDefault(objective => StoredName(objective) == stored)
            ?? throw new JsonException($"There is no objective '{stored}'.");
    }

    public override void Write(Utf8JsonWriter writer, Objective value, JsonSerializerOptions options) =>
        writer.WriteStringValue(StoredName(value));

    private static string StoredName(Objective objective) =>
        string.Concat(objective.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
