package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    /** A slash between spaces starts a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            earth: /   resistivty: 1 | :2: earth.resistivty: unknown key; did you mean 'resistivity'?
            earth: {resistivity: 1} / layers: [] | :2: layers: unknown key; indent it under 'earth'
            earth: {resistivity:1} | put a space after the colon
            earth: /   resistivity: 1 /   Resistivity: 2 | :3: earth.Resistivity: this key is already given on line 2
            earth: {resistivity: -5} | :1: earth.resistivity: expected a positive, finite resistivity
            earth: {resistivity: .inf} | expected a positive, finite resistivity
            earth: {resistivity: .nan} | found '.nan'
            earth: {resistivity: 100 ohm m} | leave out the unit
            earth: /   resistivity: | :2: earth.resistivity: the value is missing
            earth: /   resistivity: 1,5 | :2: earth.resistivity: '1,5' has a comma
            earth: {resistivity: 1,5} | earth.resistivity: '1,5' has a comma
            earth: {resistivity: 1, bodies: [{resistivity: 1, box: {x: [1,5, 2,5]}}]} | box.x: '1,5' may hold a decimal comma
            survey: {electrodes: [[0, 0], [1,5, 2]], array: pole-pole} | electrodes[2]: '1,5' may hold a decimal comma
            earth: {resistivity: {xx: 1, yy: 1, zz: 1, xy: 0.9, xz: 0.9, yz: -0.9}} | earth.resistivity: the tensor is not positive definite
            earth: {resistivity: {xx: 1, yy: 1, zz: 1, xy: 2, xz: 2, yz: 2}} | not positive definite
            earth: {resistivity: {along: 1, acros: 2}} | did you mean 'across'?
            earth: {resistivity: 1, chargeability: 50} | 0.05 is 50 mV/V
            earth: {resistivity: 1, layers: {thickness: 1}} | earth.layers: expected a list of layers
            earth: {resistivity: 1, layers: [{resistivity: 1, bottom: -5}, {resistivity: 1, bottom: -2}]} | layers[2].bottom: this is not below
            earth: {resistivity: 1, bodies: [{resistivity: 1, box: {z: [1, 1]}}]} | the body is empty
            earth: {resistivity: 1, bodies: [{resistivity: 1, sphere: {center: [0, 0], radius: 1}}]} | and the key 'depth'
            earth: {resistivity: 1, bodies: [{resistivity: 1, polygon: {points: [[0, 0], [2, 2], [2, 0], [0, 1]]}}]} | meets another side
            earth: {resistivity: 1, topography: {profile: [[0, 0], [0, 1]]}} | profile[2]: the distance repeats
            earth: {resistivity: 1, topography: {flat: 0, azimuth: 3}} | azimuth: this applies to a profile only
            earth: {resistivity: 1, gridded: {file: data/plume.con}} | a UBC model needs its mesh
            version: 2 / novelty: 1 | :1: version: this program reads version 1
            accuracy: 1% | write a fraction
            mesh: {min-grids: 5, max-grids: 3} | mesh.min-grids: this exceeds max-grids
            design: {anomaly: true} | design.anomaly: an anomaly is the effect of the earth's bodies
            output: {fields: [25]} | output.fields[1]: there is no electrode 25
            survey: {file: absent.dat} | :1: survey.file: there is no file
            survey: {electrodes: [[0, 0], [1, 0]], readings: [[1, 0, 3, 0]]} | readings[1][3]: there is no electrode 3
            survey: {electrodes: [[0, 0], [1, 0]], readings: [[1, 0, 1, 2]]} | readings[1]: A and M are both electrode 1
            survey: {electrodes: [[0, 0], [1, 0]], readings: [[0, 0, 1, 2]]} | A and B are both remote
            survey: {electrodes: [[0, 0], [0, 0]], readings: [[1, 0, 2, 0]]} | electrode 2 is at the same place as another
            survey: {electrodes: [[0, 0], [1, 0]], array: wenner} | survey.array: no wenner reading fits
            survey: {electrodes: [[0, 0], [1, 0]], array: wener} | did you mean 'wenner'?
            survey: {electrodes: [[0, 0], [1, 0]]} | survey: there are no readings
            survey: {electrodes: {line: {from: [0, 0], to: [10, 0], spacing: 3}}, array: wenner} | the spacing does not fit
            survey: {electrodes: {grid: {count: [9999, 9999], spacing: 1}}, array: wenner} | limit of 100000 electrodes
            survey: {electrodes: {line: {from: [0, 0], count: 9999, spacing: 1}}, array: wenner} | limit of 2000000 readings
            survey: {sounding: {type: schlumberger, spacings: [1, 2], mn2: 1}} | spacings[1]: AB/2 must exceed MN/2
            survey: {sounding: {type: wenner, spacings: [1]}, remote: {b: [9, 9]}} | remote.b: no reading has this electrode remote
            survey: {electrodes: {grid: {count: [30, 30], spacing: 1}}, array: pole-pole} / output: {fields: all} | limit of 256 currents
            earth: {resistivity: 1, topography: {flat: 0}} / survey: /   array: pole-pole /   electrodes: /   - [0, 0, 0] /   - [5, 0, 1] | :6: survey.electrodes[2]: electrode 2 is in the air, 1 m above
            """)
    void namesTheLineKeyAndCure(String text, String message) {
        assertThatThrownBy(() -> Models.read(text.replace(" / ", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m.yaml:")
                .hasMessageContaining(message);
    }
}
