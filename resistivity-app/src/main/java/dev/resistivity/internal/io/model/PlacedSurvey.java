package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A model's survey on its ground. Neither depends on the materials, the layers or the bodies. */
record PlacedSurvey(SurveyData survey, Ground.Placement ground) {
    /** The keys that {@link #read} depends on. */
    static List<Node> keys(Node root) {
        Node earth = root.get(EarthSection.KEY);
        return Stream.of(root.find(SurveySection.KEY), earth.find(Topography.KEY), earth.find(Container.KEY))
                .flatMap(Optional::stream)
                .toList();
    }

    static PlacedSurvey read(Node root, ModelFiles.Overrides overrides, List<String> notes) {
        Node earth = root.get(EarthSection.KEY);
        SurveyPlan plan = SurveySection.read(root, overrides, notes);
        Optional<Terrain> topography = earth.find(Topography.KEY).map(node -> Topography.read(node, notes));
        boolean drapeAll = SurveySection.zMeans(root, "drape");
        OptionalDouble top = Container.top(earth);
        Ground.Placement ground = earth.has(Container.KEY) && (top.isPresent() || topography.isPresent())
                ? Ground.inContainer(plan, topography, top, drapeAll, notes)
                : Ground.place(plan, topography, drapeAll, notes);
        return new PlacedSurvey(plan.placedAt(ground.electrodes(), notes), ground);
    }
}
