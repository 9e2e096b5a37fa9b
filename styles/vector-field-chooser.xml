    <field name="{{field}}">
      <editWidget type="ValueMap">
        <config>
          <Option type="Map">
            <Option type="List" name="map">
{{choices}}            </Option>
          </Option>
        </config>
      </editWidget>
    </field>
