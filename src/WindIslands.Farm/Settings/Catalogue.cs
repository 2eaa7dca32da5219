namespace WindIslands.Farm.Settings;

/// <summary>Something that a study can name, with its study keys and the function that makes it.</summary>
internal sealed record ModelDescriptor<TFactory>(
    string Name,
    string Description,
    IReadOnlyList<Parameter> Parameters,
    TFactory Create
);

/// <summary>All the wake models, cost models or algorithms.</summary>
internal sealed class Catalogue<TFactory>(string kind, params ModelDescriptor<TFactory>[] offers)
{
    public IReadOnlyList<ModelDescriptor<TFactory>> Descriptors => offers;

    public ModelDescriptor<TFactory> this[string name] =>
        offers.FirstOrDefault(offer => offer.Name == name)
        ?? throw new InputException(
            $"There is no {kind} '{name}'. Use one of {string.Join(", ", offers.Select(offer => offer.Name))}."
        );
}
