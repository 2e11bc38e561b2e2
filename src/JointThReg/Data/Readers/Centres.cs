using System.Globalization;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Writes into a model the <see cref="CovariateSpec.Centres"/> that it leaves to the data.</summary>
internal static class Centres
{
    /// <summary>Further from 0 than this many SDs, a covariate would scale y0 and the drift beyond any use.</summary>
    private const double Far = 5;

    public static Cohort Resolve(Cohort cohort, Findings findings)
    {
        var inProducts = cohort
            .Spec.Predictors.Interactions.SelectMany(name => InteractionNames.Members(name, cohort.Spec))
            .ToHashSet();
        return cohort with
        {
            Spec = cohort.Spec with
            {
                Covariates = [.. cohort.Spec.Covariates.Zip(cohort.Covariates, OfProduct)],
                TimeVarying = new(cohort.Spec.TimeVarying.Zip(cohort.TimeVarying, OfPace)),
            },
        };

        CovariateSpec OfProduct(CovariateSpec spec, Covariate coded) =>
            !inProducts.Contains(spec.Column) ? spec with { Centres = new() }
            : IsStated(spec, coded) ? spec
            : spec with
            {
                Centres = new(
                    Columns(coded, cohort.Covariates)
                        .Select(j => Tidy(cohort.Subjects.Average(one => one.Covariates[j])))
                ),
            };

        CovariateSpec OfPace(CovariateSpec spec, Covariate coded)
        {
            var scales = Columns(coded, cohort.TimeVarying)
                .Select(j => PersonTime.ScaleOf(cohort.Subjects, j))
                .ToList();
            spec = spec with { Spline = null, Knots = coded.Knots };
            if (
                IsStated(spec, coded)
                || coded.IsCategory
                || !scales.Exists(scale => Math.Abs(scale.Mean) > Far * scale.Sd)
            )
                return spec;
            findings.Notes.Add(
                $"{Spelling.Quote(spec.Column)} lies far from 0, so the event's clock keeps real time at its mean, {Tidy(scales[0].Mean)}. That scales alpha[1] and every eta, and changes no effect."
            );
            return spec with { Centres = new(scales.Select(scale => Tidy(scale.Mean))) };
        }

        bool IsStated(CovariateSpec spec, Covariate coded)
        {
            if (spec.Centres.Count > 0 && spec.Centres.Count != coded.ColumnCount)
                findings.Add(
                    $"The covariate has {Spelling.Count(coded.ColumnCount, "coded column")}, and {Spelling.Count(spec.Centres.Count, "centre")}.",
                    "Give one for each, or remove 'centre'.",
                    spec.Column
                );
            return spec.Centres.Count > 0;
        }
    }

    private static IEnumerable<int> Columns(Covariate coded, IEnumerable<Covariate> all) =>
        Enumerable.Range(coded.ColumnsAmong(all).Start.Value, coded.ColumnCount);

    /// <summary>To ten digits, so that the order of a sum cannot change the model's text.</summary>
    private static double Tidy(double mean) =>
        double.Parse(mean.ToString("G10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
