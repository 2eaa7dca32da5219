namespace WindIslands.Search.Pricing;

internal sealed record TurbineCount(int Min, int Max)
{
    public override string ToString() => Min == Max ? $"{Min}" : $"{Min} to {Max}";

    public bool Allows(int count) => count >= Min && count <= Max;

    /// <summary>How many different counts it allows.</summary>
    public int Choices() => Max - Min + 1;
}
